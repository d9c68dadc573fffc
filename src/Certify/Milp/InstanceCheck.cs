using Erm.Certificates;
using Erm.Certificates.Milp;
using Erm.Certify.Programs;
using Rationals;

namespace Erm.Certify.Milp;

/// <summary>An instance that passed its check, and what comes off the solver's figure.</summary>
/// <param name="Reported">The dual bound or the cutoff; the less, if there are both.</param>
/// <param name="GapCorrection">Takes it down to (1 − gap) × objective, after a stop on the gap.</param>
/// <param name="IntegralError">The upper program's two error terms. The lower programs have none.</param>
internal sealed record CheckedInstance(
    MilpInstance Instance, Rational Reported, Rational GapCorrection, Rational IntegralError)
{
    /// <summary>Lemma 17 (corrections): the instance supports α ≥ this.</summary>
    public Rational Bound => (Reported - GapCorrection - InstanceCheck.Allowance - IntegralError).CanonicalForm;

    public static CheckedInstance Of(Cover cover, MilpInstance instance)
    {
        // The solver never saw the points above the cutoff.
        var reported = new[] { instance.DualBound, instance.Solver.Cutoff }.OfType<Rational>().Aggregate(Exact.Min);
        var afterGap = instance is { Status: SolverStatus.Solved, Incumbent.Objective: var objective }
            ? Exact.Min(reported, (1 - instance.Solver.Gap) * objective)
            : reported;
        return new CheckedInstance(instance, reported, reported - afterGap, cover.IntegralError);
    }
}

/// <summary>Re-derives all that surrounds one report of the solver. The dual bound itself stays trusted.</summary>
internal static class InstanceCheck
{
    /// <summary>Comes off every bound, for the solver's rounding. No file can change it.</summary>
    public static readonly Rational Allowance = new(1, 100_000);

    /// <summary>
    /// An incumbent's constraint stands for several rows of the solver's, each with its own tolerance.
    /// </summary>
    private const int RowsPerConstraint = 10;

    /// <summary>With a target, the solver has only to show that no objective is at or below this.</summary>
    public static Rational? CutoffOf(MilpRun run) => run.Target is { } target ? target + Allowance : (Rational?)null;

    public static CheckedInstance Run(MilpRun run, Cover cover, MilpInstance instance, string file)
    {
        void Require(bool holds, string cause)
        {
            if (!holds)
            {
                throw RefusalException.Rejected(RunPart.Place(file, instance.K), cause);
            }
        }

        var program = cover.ProgramOf(instance.K, instance.Gauge, instance.Peak, Require);
        var (log, tolerance) = (instance.Solver, RowsPerConstraint * instance.Solver.Tolerance);
        Require(
            log.Gap == run.GapAt(instance.K) && log.Cutoff == CutoffOf(run),
            "its gap or cutoff is not that of the run");
        Require(
            tolerance > 0 && tolerance <= Allowance,
            $"the solver's tolerance must be above 0 and at most {ExactText.Format(Allowance / RowsPerConstraint)}");
        if (instance.Status == SolverStatus.Infeasible)
        {
            Require(log.Cutoff is not null, "it is reported infeasible, but has no cutoff");
            Require(
                instance is { DualBound: null, Incumbent: null },
                "it is reported infeasible, but has a solution or a dual bound");
        }
        else
        {
            Require(instance is { DualBound: not null, Incumbent: not null }, "it lacks an incumbent or a dual bound");
            var objective = Recompute(program, instance.Incumbent!, tolerance, Require);
            Require(
                instance.DualBound <= objective + tolerance, "the dual bound is above the objective of the incumbent");
            Require(log.Cutoff is null || objective <= log.Cutoff + tolerance, "the incumbent is above the cutoff");
        }

        return CheckedInstance.Of(cover, instance);
    }

    /// <summary>The objective of a feasible incumbent, from R and w alone.</summary>
    private static Rational Recompute(MilpProgram program, Incumbent incumbent, Rational tolerance, Requirement require)
    {
        var (reported, revenues, digits) = incumbent;
        var indicators = program.Indicators.ToList();
        require(
            revenues.Count == program.Gauge.Points.Count && digits.Length == indicators.Count,
            $"the incumbent must have {program.Gauge.Points.Count} revenues and {indicators.Count} indicators");
        foreach (var (name, slack) in program.Constraints)
        {
            require(slack.At(revenues) >= -tolerance, $"the incumbent breaks {name}");
        }

        var ones = indicators.Where((_, position) => digits[position] == '1').ToHashSet();
        foreach (var (lesser, greater) in program.Monotonicity)
        {
            require(
                !ones.Contains(lesser) || ones.Contains(greater),
                $"the incumbent breaks monotonicity: w({lesser.S}, {lesser.T}) > w({greater.S}, {greater.T})");
        }

        foreach (var w in indicators)
        {
            require(
                (ones.Contains(w) ? 1 : -1) * program.Test(w).At(revenues) >= -tolerance,
                $"the incumbent's w({w.S}, {w.T}) contradicts its prices");
        }

        var objective = program.Objective(revenues, ones);
        require(
            Rational.Abs(objective - reported) <= tolerance,
            $"the objective is given as {ExactText.RoundedDown(reported, 9)}, "
            + $"but R and w give {ExactText.RoundedDown(objective, 9)}");
        return objective;
    }
}
