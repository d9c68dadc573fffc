using Erm.Certificates.Programs;
using Rationals;

namespace Erm.Certificates.Milp;

internal enum SolverStatus
{
    /// <summary>The solver closed the gap that it was given.</summary>
    Solved,

    /// <summary>A limit stopped it before that. Its dual bound stands.</summary>
    Stopped,

    /// <summary>It found that no point has an objective at or below the cutoff.</summary>
    Infeasible,
}

/// <summary>The solver's best point. W has a digit, 0 or 1, for each indicator, in the program's order.</summary>
internal sealed record Incumbent(Rational Objective, IReadOnlyList<Rational> R, string W)
{
    public static Incumbent Read(JsonField field)
    {
        var members = field.Members().Only("objective", "R", "w");
        return members["w"].Text().All(digit => digit is '0' or '1')
            ? new Incumbent(
                members["objective"].Number(),
                members["R"].AtGaugePoints().ConvertAll(revenue => revenue.ShortDecimal()),
                members["w"].Text())
            : throw members["w"].Expected("a string of the digits 0 and 1");
    }
}

/// <summary>How the solver was set, and what the branch-and-bound cost. Seconds are on the wall clock.</summary>
internal sealed record SolverLog(
    string Version, Rational Tolerance, Rational Gap, Rational? Cutoff, long Nodes, long Iterations, Rational Seconds)
{
    public static SolverLog Read(JsonField field)
    {
        var members = field.Members().Only("version", "tolerance", "gap", "cutoff", "nodes", "iterations", "seconds");
        return new SolverLog(
            members["version"].Text(),
            members["tolerance"].Number(),
            members["gap"].Number(),
            members["cutoff"].NumberOrNull(),
            members["nodes"].Integer(0, long.MaxValue),
            members["iterations"].Integer(0, long.MaxValue),
            members["seconds"].Number());
    }
}

/// <summary>What a solver reported for one program. Each double is the shortest decimal that identifies it.</summary>
internal sealed record MilpInstance(
    int K,
    (Rational Low, Rational High) Peak,
    IReadOnlyList<Rational> Gauge,
    SolverLog Solver,
    SolverStatus Status,
    Rational? DualBound,
    Incumbent? Incumbent)
{
    public static MilpInstance Read(JsonField field)
    {
        var members = field.Members().Only("k", "peak", "gauge", "solver", "status", "dualBound", "incumbent");
        var (low, high) = members["peak"].Pair();
        return new MilpInstance(
            members["k"].Integer(1, int.MaxValue),
            (low.Number(), high.Number()),
            members["gauge"].AtGaugePoints().ConvertAll(point => point.Number()),
            SolverLog.Read(members["solver"]),
            Choice.Read<SolverStatus>(members["status"]),
            members["dualBound"].NumberOrNull(),
            members["incumbent"].IsNull ? null : Incumbent.Read(members["incumbent"]));
    }
}
