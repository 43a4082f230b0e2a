// The covariance form on Eigen's fixed-size matrices. Build with -DSTATES=n -DOBSERVATIONS=m.
// usage: eigen_filter PROBLEM SECONDS
// Prints the best nanoseconds a row, then the last state's means and variances. Peers.java gives the file's layout.
#include <Eigen/Dense>
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <vector>

template <int Rows, int Columns>
using Matrix = Eigen::Matrix<double, Rows, Columns>;
using Reading = Matrix<OBSERVATIONS, 1>;

struct Filter {
    Matrix<STATES, STATES> a, q, p;
    Matrix<OBSERVATIONS, STATES> c;
    Matrix<OBSERVATIONS, OBSERVATIONS> r;
    Matrix<STATES, 1> x;

    void step(const Reading& y) {
        x = a * x;
        const Matrix<STATES, STATES> ap = a * p;
        p = q;
        p.noalias() += ap * a.transpose();
        if (std::isnan(y[0])) return;
        const Matrix<STATES, OBSERVATIONS> pct = p * c.transpose();
        const Matrix<OBSERVATIONS, OBSERVATIONS> f = c * pct + r;
        // Eigen inverts up to 4 by 4 in closed form, which beats a factorisation.
        Matrix<STATES, OBSERVATIONS> k;
        if constexpr (OBSERVATIONS <= 4) {
            k.noalias() = pct * f.inverse();
        } else {
            k = f.llt().solve(pct.transpose()).transpose();
        }
        const Reading e = y - c * x;
        x.noalias() += k * e;
        // C P, and not the transpose of P C', which would let asymmetry grow.
        const Matrix<OBSERVATIONS, STATES> cp = c * p;
        p.noalias() -= k * cp;
    }
};

template <typename Target>
static void read(std::istream& in, Target& matrix) {
    for (int i = 0; i < matrix.rows(); i++)
        for (int j = 0; j < matrix.cols(); j++) in.read(reinterpret_cast<char*>(&matrix(i, j)), sizeof(double));
}

int main(int argc, char** argv) {
    if (argc != 3) return 2;
    std::ifstream in(argv[1], std::ios::binary);
    Matrix<3, 1> counts;
    read(in, counts);
    if (!in || counts[0] != STATES || counts[1] != OBSERVATIONS) return 2;
    Filter filter;
    read(in, filter.a);
    read(in, filter.q);
    read(in, filter.c);
    read(in, filter.r);
    std::vector<Reading> rows(static_cast<size_t>(counts[2]));
    for (Reading& row : rows) read(in, row);

    double best = INFINITY, spent = 0;
    do {
        filter.x.setZero();
        filter.p.setIdentity();
        const auto start = std::chrono::steady_clock::now();
        for (const Reading& row : rows) filter.step(row);
        // Keeps the compiler from dropping a pass whose result the next one overwrites.
        asm volatile("" : : "g"(&filter) : "memory");
        const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        best = std::min(best, seconds);
        spent += seconds;
    } while (spent < std::atof(argv[2]));

    std::printf("%.17g\n", 1e9 * best / rows.size());
    for (int i = 0; i < STATES; i++) std::printf("%.17g\n", filter.x[i]);
    for (int i = 0; i < STATES; i++) std::printf("%.17g\n", filter.p(i, i));
}
