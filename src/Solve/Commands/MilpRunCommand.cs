using System.CommandLine;
using Erm.Certificates;
using Erm.Certificates.Duals;
using Erm.Certificates.Milp;
using Erm.Certificates.Programs;
using Erm.Certify.Duals;
using Erm.Certify.Milp;
using Erm.CommandLine;
using Erm.Output;
using Erm.Solve.Duals;
using Erm.Solve.Milp;
using Erm.Solve.Programs;
using Erm.Solve.Runs;
using Newtonsoft.Json;
using Rationals;

namespace Erm.Solve.Commands;

/// <summary>What milp lower and milp upper share: choosing instances, solving them, and telling the user.</summary>
internal abstract class MilpRunCommand : ToolCommand
{
    private readonly Terminal terminal;
    private readonly Option<int?> only =
        Flags.Integer("--k", "K", "Solve instance K alone. That covers only some curves.", 1);
    private readonly Option<Rational?> gap = Flags.Number(
        "--gap", "G", "The relative gap at which to stop. The default is the paper's: 0.002, and 0.01 for k ≤ N/10.");

    private readonly Option<Backend?> backend =
        Flags.Choice<Backend>("--solver", "The default is scip. cbc uses one thread, and may overrun a time limit.");
    private readonly Option<int?> timeLimit = Flags.Integer(
        "--time-limit", "S", "Stop each solve after S seconds, and keep the dual bound that it has reached.", 1);

    private readonly Option<Shard?> shard = Shard.Flag();
    private readonly Option<string> output = Flags.Text(
        "--out",
        "PATH",
        "Where to write the certificate: a .json file, or else a folder. The same command then resumes.");

    private readonly Option<string> mps =
        Flags.Text("--mps", "FILE", "Write instance K in MPS format, and solve nothing.");
    private readonly Option<int> threads = Flags.Threads();
    private readonly Option<bool> json = Flags.Json();

    protected MilpRunCommand(Terminal terminal, string name, string description, params string[] examples)
        : base(name, description, examples) => this.terminal = terminal;

    protected static Option<string> PresetFlag(string description) =>
        new Option<string>("--preset") { Description = description }.AcceptOnlyFromAmong("paper");

    /// <summary>A size from its flag, or else from the preset.</summary>
    protected static int Size(ParseResult parsed, Option<int?> option, int limit, string plural, int? preset) =>
        parsed.GetValue(option) is { } size
            ? MilpLimits.Within(size, limit, plural, option.Name)
            : preset ?? throw RefusalException.Malformed(
                option.Name, "this option is needed, unless --preset paper sets it");

    protected void AddWithShared(params Option[] own) =>
        AddAll([.. own, only, gap, backend, timeLimit, shard, output, mps, threads, json]);

    protected abstract (MilpFamily Family, Rational? Target) Plan(ParseResult parsed, CancellationToken token);

    /// <summary>Whether the run is to carry its dual bounds, for the checker to prove.</summary>
    protected virtual bool HasDuals(ParseResult parsed) => false;

    /// <summary>More figures for an instance's line of output.</summary>
    protected virtual IEnumerable<(string Key, string Value)> Extras(ParseResult parsed, MilpInstance instance) => [];

    /// <summary>Does what remains once all is solved, and says what that was.</summary>
    protected virtual IEnumerable<string> Finish(ParseResult parsed, string? path, bool isWhole) => [];

    protected override ExitCode Run(ParseResult parsed)
    {
        var part = parsed.GetValue(shard) ?? Shard.Whole;
        var (solverName, relativeGap) = (parsed.GetValue(backend) ?? Backend.Scip, parsed.GetValue(gap));
        if (relativeGap is { } given && !MilpRun.IsGap(given))
        {
            throw RefusalException.Malformed(
                gap.Name, "the gap must be at least 0 and below 1; the paper's 99.8% is 0.002");
        }

        if (HasDuals(parsed) && new Option[] { backend, timeLimit }.FirstOrDefault(
            option => parsed.GetResult(option) is not null) is { } misplaced)
        {
            throw RefusalException.Malformed(
                misplaced.Name, "this option does not go with --duals, which has GLOP finish each instance");
        }

        // CBC keeps state in globals, so two solves in one process would disturb each other.
        var threadCount = Math.Min(parsed.GetValue(threads), solverName == Backend.Cbc ? 1 : int.MaxValue);
        var seconds = parsed.GetValue(timeLimit);
        using var interruption = new Interruption();
        var (family, target) = Plan(parsed, interruption.Token);
        if (solverName == Backend.Cbc && target is not null)
        {
            throw RefusalException.Malformed(
                backend.Name,
                "a run with --target rests on reports of infeasibility alone, which we take only from scip");
        }

        var run = new MilpRun(family, solverName, relativeGap, target);
        var single = parsed.AtMost(only, 1, family.Count);
        if (single is not null && part != Shard.Whole)
        {
            throw RefusalException.Malformed(only.Name, "one instance cannot be sharded; drop --k or --shard");
        }

        if (parsed.GetValue(mps) is { } mpsPath)
        {
            Export(run, single ?? throw RefusalException.Malformed(mps.Name, "name the instance with --k"), mpsPath);
            return ExitCode.Success;
        }

        if (solverName == Backend.Cbc && seconds is not null)
        {
            terminal.Error.WriteLine("note: cbc ignores --time-limit until its first LP is solved; scip does not");
        }

        var settings = new RunSettings(terminal, threadCount, part, interruption.Token);
        var lines = HasDuals(parsed)
            ? Prove(parsed, new DualRun(family, relativeGap, target), settings, single)
            : Attest(parsed, new AttestedRun(run, seconds), settings, single);
        var summary = parsed.GetValue(json) ? terminal.Error : terminal.Output;
        foreach (var line in lines)
        {
            summary.WriteLine(line);
        }

        return ExitCode.Success;
    }

    /// <summary>Knows every kind of run whose shards may share a folder.</summary>
    private static RunHeader? ReadHeader(JsonMembers members) =>
        AttestedRun.ReadHeader(members) ?? DualInstances.ReadHeader(members);

    private static IEnumerable<string> Summary<T>(RunOutcome<T> outcome, Rational claim, string basis)
        where T : class
    {
        var (solved, count) = (outcome.Results.Count, outcome.Run.Header.Count);
        return outcome.Notes.Prepend(solved == count
            ? $"α ≥ {ExactText.Format(claim)}, {basis}"
            : $"this is {solved} of {count} instances, and alone gives no lower bound on α");
    }

    private IEnumerable<string> Attest(ParseResult parsed, AttestedRun run, RunSettings settings, int? single)
    {
        var outcome = new InstanceRun<CheckedInstance>(settings, ReadHeader, single, result => Print(parsed, result))
            .Solve(run, parsed.GetValue(output));
        var account = outcome.Results.MinBy(result => result.Bound) is { } binding ? MilpFinding.Account(binding) : [];
        return account.Concat(Summary(outcome, run.Claim(outcome.Results), "on the solver's word"))
            .Concat(Finish(parsed, outcome.Path, outcome.Results.Count == run.Header.Count));
    }

    private IEnumerable<string> Prove(ParseResult parsed, DualRun run, RunSettings settings, int? single)
    {
        void Report(DualResult result)
        {
            if (result.Proof is { } proof)
            {
                terminal.Output.WriteLine(parsed.GetValue(json) ? DualLine.Json(proof) : DualLine.Text(proof));
            }
        }

        DualRun.RequireWithinLimit(run.Family, "--n");
        var instances = new DualInstances(run);
        var outcome =
            new InstanceRun<DualResult>(settings, ReadHeader, single, Report).Solve(instances, parsed.GetValue(output));
        var binding = outcome.Results.Select(result => result.Proof!).MinBy(proof => proof.Bound);
        return (binding is null ? [] : DualLine.Account(binding))
            .Concat(Summary(outcome, instances.Claim(outcome.Results), "by dual bounds that are checked exactly"));
    }

    private void Export(MilpRun run, int k, string path)
    {
        CertificateOutput.RequireRoomForOther(path);
        var model = LinearModel.Of(FamilyPlan.Of(run.Family, run.Target).Programs(k).First());
        CertificateOutput.ReplaceOther(path, file => Mps.Write(file, model, InstanceCheck.CutoffOf(run)), terminal);
    }

    private void Print(ParseResult parsed, CheckedInstance result)
    {
        var (instance, log) = (result.Instance, result.Instance.Solver);
        var extras = Extras(parsed, instance).ToList();
        void Write(JsonWriter writer)
        {
            writer.Member("k", instance.K);
            writer.Member("objective", instance.Incumbent?.Objective);
            writer.Member("bound", result.Reported);
            writer.Member("corrected", ExactText.RoundedDown(result.Bound, 9));
            writer.Member("status", Choice.Word(instance.Status));
            writer.NumbersMember("peak", [instance.Peak.Low, instance.Peak.High]);
            writer.Member("n", instance.Gauge.Count - 1);
            writer.Member("nodes", log.Nodes);
            writer.Member("iterations", log.Iterations);
            writer.Member("seconds", log.Seconds);
            extras.ForEach(extra => writer.Member(extra.Key, extra.Value));
        }

        terminal.Output.WriteLine(parsed.GetValue(json)
            ? JsonOutput.Line(Write)
            : $"k = {instance.K}: {Choice.Word(instance.Status)}, "
                + (instance.Incumbent is { } best ? $"objective {ExactText.RoundedUp(best.Objective, 9)}, " : "")
                + $"bound {ExactText.RoundedDown(result.Reported, 9)}, "
                + string.Concat(extras.Select(extra => $"{extra.Key} {extra.Value}, "))
                + $"{log.Nodes} nodes, {ExactText.RoundedUp(log.Seconds, 1)} s");
    }
}
