package dev.kalmia.flink.internal.operator;

import dev.kalmia.KalmiaException;
import dev.kalmia.flink.KeyEstimate;
import dev.kalmia.flink.internal.types.RecordType;
import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.track.KeyStepper;
import dev.kalmia.io.ModelFile;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** The filter of a model, which travels as the text of its file. A unit of 0 ms takes one step a reading. */
public record ModelPlan(String text, double millisPerUnit, Gate gate) implements Plan<KeyEstimate> {
    public static ModelPlan of(Model model) {
        return new ModelPlan(ModelFile.format(model), 0, Gate.off());
    }

    private Model model() {
        return ModelFile.parse(text, "the filter's model");
    }

    @Override
    public Running<KeyEstimate> start() {
        Model model = model();
        if (model.isContinuous() && millisPerUnit == 0) {
            throw new KalmiaException("a continuous model needs its unit of time;"
                    + " for one in seconds, add withTimeUnit(Duration.ofSeconds(1))");
        }
        return new Filter(KeyStepper.of(model, millisPerUnit, gate));
    }

    private record Filter(KeyStepper stepper) implements Running<KeyEstimate> {
        @Override
        public KeyEstimate estimate(Reading reading, Verdict verdict) {
            Engine engine = stepper.filter().engine();
            return new KeyEstimate(reading, verdict, engine.state(), engine.signal());
        }
    }

    /** A key holds extra numbers for each diffuse state while it starts, and its last row if the noises are tied. */
    @Override
    public String layout() {
        Model model = model();
        return (model.isContinuous() ? "continuous" : "discrete") + " states " + model.stateNames()
                + ", observations " + model.observationNames() + ", inputs " + model.inputNames()
                + ", diffuse states " + diffuseStates(model)
                + (model.uses(Coefficient.CROSS_COVARIANCE) ? ", a cross covariance" : "");
    }

    private static List<String> diffuseStates(Model model) {
        if (model.prior().kind() == Prior.Kind.DIFFUSE) {
            return model.stateNames();
        }
        List<String> diffuse = new ArrayList<>();
        double[][] covariance = model.prior().covariance();
        for (int i = 0; i < covariance.length; i++) {
            if (Double.isInfinite(covariance[i][i])) {
                diffuse.add(model.stateNames().get(i));
            }
        }
        return diffuse;
    }

    @Override
    public int valueCount() {
        return model().observationCount();
    }

    @Override
    public int inputCount() {
        return model().inputCount();
    }

    @Override
    public double[] inputsIfNoneAreGiven() {
        List<String> inputs = model().inputNames();
        if (!inputs.isEmpty()) {
            throw new KalmiaException("the model reads the inputs " + inputs + "; give apply a function for them too");
        }
        return new double[0];
    }

    @Override
    public TypeInformation<KeyEstimate> estimateType() {
        return new RecordType<>(KeyEstimate.class);
    }

    @Override
    public ModelPlan withGate(Gate other) {
        return new ModelPlan(text, millisPerUnit, other);
    }

    @Override
    public ModelPlan withMillisPerUnit(double millis) {
        return new ModelPlan(text, millis, gate);
    }
}
