package dev.kalmia.io.internal.modelfile;

import dev.kalmia.KalmiaException;
import dev.kalmia.fit.Transform;
import dev.kalmia.internal.road.Ensemble;
import dev.kalmia.internal.road.Member;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads {@code members} and {@code width}: the models whose forecasts are averaged, each with all its numbers. */
final class MemberList {

    private static final int MOST_MEMBERS = 100;

    private MemberList() {}

    static Optional<Ensemble> read(Node owner) {
        if (!owner.entries.containsKey("members")) {
            for (String key : List.of("width", "reach")) {
                if (owner.entries.containsKey(key)) {
                    throw owner.placeOf(key)
                            .mistake(key + " belongs to an averaged forecast; list its members, or remove it");
                }
            }
            return Optional.empty();
        }
        List<Member> members = new ArrayList<>();
        for (Node item : owner.placeOf("members").oneOrMany()) {
            members.add(member(item));
        }
        if (members.isEmpty() || members.size() > MOST_MEMBERS) {
            throw owner.placeOf("members")
                    .mistake("there are " + members.size() + " members; give from 1 to " + MOST_MEMBERS);
        }
        double width =
                owner.entries.containsKey("width") ? owner.placeOf("width").finiteNumber("width") : 1;
        if (!(width > 0)) {
            throw owner.placeOf("width").mistake("width multiplies the standard deviations; give a positive number");
        }
        double reach =
                owner.entries.containsKey("reach") ? owner.placeOf("reach").finiteNumber("reach") : 1;
        return Optional.of(new Ensemble(List.copyOf(members), width, reach));
    }

    private static Member member(Node item) {
        Map<String, Node> keys = item.map("a member", List.of("components", "form", "transform", "parameters"));
        if (!keys.containsKey("components")) {
            throw item.mistake("a member needs components, as in components: [drift]");
        }
        Variant variant = Contents.variant(item, Variant.of(""), new LinkedHashMap<>());
        boolean isLog = keys.containsKey("transform")
                && item.placeOf("transform").choice("transform", "log", "none").equals("log");
        Member member = new Member(
                variant.recipe(),
                variant.isContinuous() ? 1 : 0,
                variant.values(),
                isLog ? Transform.LOG : Transform.NONE);
        try {
            if (member.model("y").inputCount() > 0) {
                throw new KalmiaException("a member cannot read columns; remove the regression");
            }
        } catch (KalmiaException mistake) {
            throw item.mistake("in this member, " + mistake.getMessage());
        }
        return member;
    }
}
