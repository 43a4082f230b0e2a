// The filters of radar.yaml (extended) and turning.yaml (unscented), by hand on Eigen's fixed-size matrices.
// usage: eigen_nonlinear radar|turning ROWS SECONDS
// ROWS holds native doubles, six a row: the interval, a lidar's x and y, and a radar's range, bearing and range rate.
// Prints the best nanoseconds a row, then the last state's means and variances.
#include <Eigen/Dense>
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <string>
#include <vector>

template <int Rows, int Columns = 1>
using Matrix = Eigen::Matrix<double, Rows, Columns>;

struct Row {
    double dt, x, y, range, bearing, rate;
};

static double wrap(double angle) {
    return std::abs(angle) <= M_PI ? angle : angle - 2 * M_PI * std::rint(angle / (2 * M_PI));
}

template <int N>
struct Gaussian {
    Matrix<N> x;
    Matrix<N, N> p;

    // Takes the covariance of the state with the reading, the reading's own, and the innovation.
    template <int M>
    void correct(const Matrix<N, M>& cross, const Matrix<M, M>& f, const Matrix<M>& e) {
        const Matrix<N, M> k = cross * f.inverse();
        x.noalias() += k * e;
        p.noalias() -= k * cross.transpose();
        p.template triangularView<Eigen::StrictlyUpper>() = p.transpose();
    }

    // The lidar is linear, so both filters take it exactly.
    void lidar(const Row& row) {
        const Matrix<2, 2> f = p.template topLeftCorner<2, 2>() + 0.0225 * Matrix<2, 2>::Identity();
        correct<2>(p.template leftCols<2>(), f, {row.x - x[0], row.y - x[1]});
    }
};

static const Matrix<3, 3> RADAR_NOISE = Matrix<3>(0.09, 0.0009, 0.09).asDiagonal();

struct Radar : Gaussian<4> {
    void start(const Row& row) {
        x << row.x, row.y, 0, 0;
        p = Matrix<4>(1, 1, 1000, 1000).asDiagonal();
    }

    void predict(double dt) {
        x.head<2>() += dt * x.tail<2>();
        p.topRows<2>() += dt * p.bottomRows<2>();
        p.leftCols<2>() += dt * p.rightCols<2>();
        const double half = dt * dt / 2;
        for (int i = 0; i < 2; i++) {
            p(i, i) += 9 * half * half;
            p(i, i + 2) += 9 * half * dt;
            p(i + 2, i) += 9 * half * dt;
            p(i + 2, i + 2) += 9 * dt * dt;
        }
    }

    void radar(const Row& row) {
        const double range = std::sqrt(x[0] * x[0] + x[1] * x[1]), inverse = 1 / range;
        const double c = x[0] * inverse, s = x[1] * inverse, across = (x[3] * c - x[2] * s) * inverse;
        Matrix<3, 4> h;
        h << c, s, 0, 0, -s * inverse, c * inverse, 0, 0, -s * across, c * across, c, s;
        const Matrix<4, 3> cross = p * h.transpose();
        const Matrix<3> e(row.range - range, wrap(row.bearing - std::atan2(x[1], x[0])), row.rate - x[2] * c - x[3] * s);
        correct<3>(cross, h * cross + RADAR_NOISE, e);
    }
};

struct Turning : Gaussian<5> {
    void start(const Row& row) {
        x << row.x, row.y, 0, 0, 0;
        p = Matrix<5>(0.1, 0.1, 9, 0.25, 0.1).asDiagonal();
    }

    static Matrix<5> move(const Matrix<5>& at, double push, double twist, double dt) {
        const double half = at[4] * dt / 2, area = dt * dt / 2;
        const double chord = at[2] * dt * (half == 0 ? 1 : std::sin(half) / half);
        Matrix<5> next = at;
        next[0] += chord * std::cos(at[3] + half);
        next[1] += chord * std::sin(at[3] + half);
        if (push != 0) {
            next[0] += push * std::cos(at[3]) * area;
            next[1] += push * std::sin(at[3]) * area;
        }
        next[2] += push * dt;
        next[3] += at[4] * dt + twist * area;
        next[4] += twist * dt;
        return next;
    }

    static Matrix<3> see(const Matrix<5>& at) {
        const double range = std::sqrt(at[0] * at[0] + at[1] * at[1]);
        return {range, std::atan2(at[1], at[0]), at[2] * (at[0] * std::cos(at[3]) + at[1] * std::sin(at[3])) / range};
    }

    void predict(double dt) {
        const Matrix<5, 5> steps = std::sqrt(7.0) * Matrix<5, 5>(p.llt().matrixL());
        const Matrix<5> centre = move(x, 0, 0, dt);
        Matrix<5, 14> offsets;
        for (int side = 0; side < 2; side++) {
            const double sign = side == 0 ? 1 : -1;
            for (int j = 0; j < 5; j++) offsets.col(7 * side + j) = move(x + sign * steps.col(j), 0, 0, dt) - centre;
            offsets.col(7 * side + 5) = move(x, sign * std::sqrt(7 * 0.6), 0, dt) - centre;
            offsets.col(7 * side + 6) = move(x, 0, sign * std::sqrt(7 * 0.3), dt) - centre;
        }
        offsets.row(3) = offsets.row(3).unaryExpr(&wrap);
        const Matrix<5> shift = offsets.rowwise().mean();
        offsets.colwise() -= shift;
        x = centre + shift;
        p = offsets.lazyProduct(offsets.transpose()) / 14 + 2 * shift * shift.transpose();
    }

    void radar(const Row& row) {
        const Matrix<5, 5> steps = std::sqrt(5.0) * Matrix<5, 5>(p.llt().matrixL());
        const Matrix<3> centre = see(x);
        Matrix<3, 10> offsets;
        for (int j = 0; j < 5; j++) {
            offsets.col(j) = see(x + steps.col(j)) - centre;
            offsets.col(5 + j) = see(x - steps.col(j)) - centre;
        }
        offsets.row(1) = offsets.row(1).unaryExpr(&wrap);
        const Matrix<3> shift = offsets.rowwise().mean();
        offsets.colwise() -= shift;
        const Matrix<3, 3> f = offsets.lazyProduct(offsets.transpose()) / 10 + 2 * shift * shift.transpose() + RADAR_NOISE;
        Matrix<3> e = Matrix<3>(row.range, row.bearing, row.rate) - centre - shift;
        e[1] = wrap(e[1]);
        correct<3>(steps * (offsets.leftCols<5>() - offsets.rightCols<5>()).transpose() / 10, f, e);
        x[3] = wrap(x[3]);
    }
};

template <typename Filter>
static void run(const std::vector<Row>& rows, double budget) {
    Filter filter;
    double best = INFINITY, spent = 0;
    do {
        const auto start = std::chrono::steady_clock::now();
        filter.start(rows[0]);
        filter.lidar(rows[0]);
        for (size_t t = 1; t < rows.size(); t++) {
            filter.predict(rows[t].dt);
            std::isnan(rows[t].x) ? filter.radar(rows[t]) : filter.lidar(rows[t]);
        }
        // Keeps the compiler from dropping a pass whose result the next one overwrites.
        asm volatile("" : : "g"(&filter) : "memory");
        const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        best = std::min(best, seconds);
        spent += seconds;
    } while (spent < budget);

    std::printf("%.17g\n", 1e9 * best / rows.size());
    for (int i = 0; i < filter.x.size(); i++) std::printf("%.17g\n", filter.x[i]);
    for (int i = 0; i < filter.x.size(); i++) std::printf("%.17g\n", filter.p(i, i));
}

int main(int argc, char** argv) {
    if (argc != 4) return 2;
    std::ifstream in(argv[2], std::ios::binary);
    std::vector<Row> rows;
    for (Row row; in.read(reinterpret_cast<char*>(&row), sizeof row);) rows.push_back(row);
    if (rows.empty()) return 2;
    (std::string(argv[1]) == "radar" ? run<Radar> : run<Turning>)(rows, std::atof(argv[3]));
}
