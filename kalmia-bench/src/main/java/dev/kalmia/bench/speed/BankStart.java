package dev.kalmia.bench.speed;

/** Times a bank, or its peer, from the start of a new JVM. Making it and compiling its code count. */
public final class BankStart {
    /** The number of series. */
    public static final int SIZE = 1024;

    private BankStart() {}

    /** Takes kalmia or ejml, a model and the seconds to run for. Prints the mean nanoseconds for a series' step. */
    public static void main(String[] args) {
        long start = System.nanoTime();
        long length = 1_000_000_000L * Integer.parseInt(args[2]);
        if (args[0].equals("kalmia")) {
            BankBenchmark bank = new BankBenchmark();
            bank.model = args[1];
            bank.size = SIZE;
            bank.threads = 1;
            bank.prepare();
            System.out.println(mean(bank::step, start, length) / SIZE);
            bank.checkAnswer();
        } else {
            // One filter, which stays in the cache as a thousand would not.
            StepBenchmark single = new StepBenchmark();
            single.model = args[1];
            single.library = args[0];
            single.prepare();
            System.out.println(mean(single::step, start, length) / Models.GAP_PERIOD);
            single.checkAnswer();
        }
    }

    private static double mean(Runnable step, long start, long length) {
        long steps = 0;
        long spent;
        do {
            step.run();
            steps++;
            spent = System.nanoTime() - start;
        } while (spent < length);
        return (double) spent / (double) steps;
    }
}
