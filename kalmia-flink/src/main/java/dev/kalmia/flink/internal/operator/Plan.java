package dev.kalmia.flink.internal.operator;

import dev.kalmia.internal.track.KeyStepper;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import java.io.Serializable;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.jspecify.annotations.Nullable;

/** A filter as plain values, which travel with the job. Each task builds its own kernels from them. */
public interface Plan<E> extends Serializable {
    /** One task's filter. */
    interface Running<E> {
        KeyStepper stepper();

        /** Says what is wrong with a reading's numbers, or returns null. */
        default @Nullable String check(double[] values, double[] inputs) {
            return stepper().check(values, inputs);
        }

        /** Returns the estimate of the key that the stepper shows. */
        E estimate(Reading reading, Verdict verdict);
    }

    Running<E> start();

    /**
     * Describes what a key's bytes stand for, without any noise value. Savepoints hold this text and it is compared as
     * it is, so its wording must not change.
     */
    String layout();

    int valueCount();

    int inputCount();

    /** Returns the inputs of a stream that gives none, or refuses if they are needed. */
    double[] inputsIfNoneAreGiven();

    TypeInformation<E> estimateType();

    Plan<E> withGate(Gate gate);

    Plan<E> withMillisPerUnit(double millis);
}
