using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Erm.Bench;

// Run from the root of the checkout, as make bench does.
var shortRun = DefaultConfig.Instance
    .WithArtifactsPath("artifacts/benchmarks")
    .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance));
var parts = new Dictionary<string, Action>
{
    ["runs"] = () => WholeRuns.Envelopes("0.5914", "0.6", "0.605", "0.609", "0.61"),
    ["record"] = WholeRuns.Record,
    ["rational"] = WholeRuns.RationalForm,
    ["duals"] = () => WholeRuns.Duals("0.55", "0.58", "0.5914"),
    ["scip"] = WholeRuns.BesideScip,
    ["worst"] = WorstCases.Run,
    ["kernels"] = () => BenchmarkRunner.Run<Kernels>(shortRun),
    ["shares"] = () => BenchmarkRunner.Run<RuleShares>(shortRun),
    ["rules"] = () => BenchmarkRunner.Run<RuleKernels>(shortRun),
};
if (args.Except(parts.Keys).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine(
        $"error: no benchmark is called \"{unknown}\"; choose among {string.Join(", ", parts.Keys)}");
    return 2;
}

foreach (var part in args.Length > 0 ? args : [.. parts.Keys])
{
    parts[part]();
    Console.WriteLine();
}

return 0;
