using Erm.Certificates;
using Erm.Certificates.Programs;
using Erm.Certify.Programs;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Programs;

/// <summary>How erm-solve goes about one family of programs.</summary>
internal abstract class FamilyPlan
{
    /// <summary>The name that the first release gave a run in a folder. It shows only some of the settings.</summary>
    public abstract string ReleasedStem { get; }

    /// <summary>A name that shows the family and the target.</summary>
    public abstract string Stem { get; }

    /// <summary>What it means if the last program for an instance has a point below the target.</summary>
    public abstract ExitCode OnMiss { get; }

    public abstract Cover Cover { get; }

    public static FamilyPlan Of(MilpFamily family, Rational? target) => family.Match<FamilyPlan>(
        upper => new ByRule(new UpperCover(upper), $"upper-n{upper.Strips}", target),
        lower => new ByRule(
            new IntervalCover(lower),
            $"lower-{Choice.Word(lower.Formulation)}-{Choice.Word(lower.Gauge)}-n{lower.Strips}-N{lower.Peaks}",
            target),
        tree => new ByCase(new TreeCover(tree, "the plan"), target!.Value));

    /// <summary>The programs to try for an instance, until one reaches the target.</summary>
    /// <param name="k">The instance.</param>
    /// <param name="tightening">The loss of each gauge, as a part of that of the one before.</param>
    public abstract IEnumerable<MilpProgram> Programs(int k, double tightening = 0.7);

    private sealed class ByRule(RuledCover cover, string stem, Rational? target) : FamilyPlan
    {
        public override string ReleasedStem => stem;

        public override string Stem => target is { } aim ? $"{stem}-target{RunName.InFileName(aim)}" : stem;

        public override ExitCode OnMiss => ExitCode.NotEstablished;

        public override Cover Cover => cover;

        public override IEnumerable<MilpProgram> Programs(int k, double tightening) => [cover.Program(k)];
    }

    private sealed class ByCase(TreeCover cover, Rational target) : FamilyPlan
    {
        public override string ReleasedStem => $"lower-tight-{ExactText.Format(target).Replace('/', '-')}";

        public override string Stem => $"lower-tight-{RunName.InFileName(target)}";

        /// <summary>The gauges have reached their limit, and a finer one might still succeed.</summary>
        public override ExitCode OnMiss => ExitCode.Unfinished;

        public override Cover Cover => cover;

        public override IEnumerable<MilpProgram> Programs(int k, double tightening) =>
            CaseGauge.FromCoarseToFine(cover.Cases[k - 1], target, tightening)
                .Select(gauge => TightProgram.OfCase(cover.Cases[k - 1], gauge));
    }
}
