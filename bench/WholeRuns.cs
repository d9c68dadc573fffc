using Erm.Certificates;
using Erm.Certificates.Envelopes;
using Newtonsoft.Json.Linq;

namespace Erm.Bench;

/// <summary>Times the commands that users run, and prints Markdown tables.</summary>
internal static class WholeRuns
{
    public const string RecordPath = "certificates/record/lower.json";

    private const string Folder = "artifacts/bench";

    public static void Envelopes(params string[] targets)
    {
        Header("Target", "Leaves", "Size", "Solve", "Check", "Check's memory");
        foreach (var target in targets)
        {
            var (path, solve, check) = Prove(target);
            var leaves = LowerCertificate.Read(CertificateFile.Read(path)).Summary!.Leaves;
            Row(target, $"{leaves:N0}", Size(path), Time(solve), Time(check), $"{check.PeakBytes / 1e6:F0} MB");
        }
    }

    public static void Duals(params string[] targets)
    {
        Header("Target, with duals", "Instances", "Size", "Solve", "Check", "Check's memory");
        foreach (var target in targets)
        {
            var path = Path.Combine(Fresh("duals"), "lower.json");
            var solve = TimedRun.Of(
                "erm-solve", "milp", "lower", "--formulation", "tight", "--target", target, "--duals", "--out", path);
            var check = TimedRun.Of("erm-certify", "check", path, "--lower", target);
            var instances = CertificateFile.Read(path).Members["instances"].Items().Count();
            Row(target, $"{instances:N0}", Size(path), Time(solve), Time(check), $"{check.PeakBytes / 1e6:F0} MB");
        }
    }

    public static void Record() => Envelopes(ExactText.Format(CertificateFile.Read(RecordPath).Claim));

    public static void RationalForm()
    {
        Header("Arithmetic", "Check of certificates/paper");
        foreach (var arithmetic in new[] { "fast", "rational" })
        {
            var check = TimedRun.Of("erm-certify", "check", "certificates/paper", "--arithmetic", arithmetic);
            Row(arithmetic, Time(check));
        }
    }

    /// <summary>
    /// Runs SCIP on the paper's program, and then asks the envelope route for the bound that SCIP reached.
    /// </summary>
    public static void BesideScip()
    {
        var folder = Fresh("scip");
        var solve = TimedRun.Of("erm-solve", "milp", "lower", "--n", "14", "--peaks", "50", "--out", folder);
        var check = TimedRun.Of("erm-certify", "check", folder, "--json");
        var bound = (string)JObject.Parse(check.Output)["lower"]!;
        var envelope = Prove(bound);
        Header("Route", "Bound", "Verdict", "Size", "Solve", "Check");
        var size = Size(Directory.GetFiles(folder));
        Row("SCIP, the paper's program at n = 14, N = 50", bound, "attested", size, Time(solve), Time(check));
        Row("Envelopes", bound, "proved", Size(envelope.Path), Time(envelope.Solve), Time(envelope.Check));
    }

    private static (string Path, TimedRun Solve, TimedRun Check) Prove(string target)
    {
        var path = Path.Combine(Fresh(target), "lower.json");
        var solve = TimedRun.Of("erm-solve", "lower", "--target", target, "--out", path);
        return (path, solve, TimedRun.Of("erm-certify", "check", path, "--lower", target));
    }

    // What an earlier run left would be resumed, and spoil the timing.
    private static string Fresh(string name)
    {
        var folder = Directory.CreateDirectory(Path.Combine(Folder, name));
        folder.Delete(recursive: true);
        return Directory.CreateDirectory(folder.FullName).FullName;
    }

    private static string Size(params string[] files) => $"{files.Sum(file => new FileInfo(file).Length) / 1e3:N0} kB";

    private static string Time(TimedRun run) => $"{run.Seconds:F1} s";

    private static void Header(params string[] titles)
    {
        Row(titles);
        Row([.. titles.Select(_ => "---")]);
    }

    private static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
