using System.Reflection;
using System.Text.RegularExpressions;
using Erm.Certify;
using Erm.Solve;

namespace Erm.Tests;

/// <summary>Which folders use which, read from the compiled code. A folder is a namespace.</summary>
public partial class LayoutTests
{
    private const int MostTrustedLines = 2450;

    private static readonly string[] Shared =
        ["Cases", "Classes", "Curves", "Programs", "Trees", "Verdicts", "Commands"];

    private static readonly Type[] Types =
    [
        .. new[] { typeof(OutputFile).Assembly, typeof(Audit).Assembly }
            .SelectMany(tool => tool.GetReferencedAssemblies().Where(IsOurs).Select(Assembly.Load).Append(tool))
            .Distinct()
            .SelectMany(assembly => assembly.GetTypes())
            .Where(IsOurs),
    ];

    private static readonly (Type User, Type Used)[] Uses =
    [
        .. Types.SelectMany(user => CompiledCode.TypesUsed(user).Concat(user.GetInterfaces())
            .Where(used => IsOurs(used) && used.Namespace != user.Namespace)
            .Distinct()
            .Select(used => (user, used))),
    ];

    private static readonly string[] Routes =
    [
        .. Types.Where(type => Folder(type).StartsWith("Certify/", StringComparison.Ordinal))
            .Select(type => Folder(type).Split('/')[1])
            .Except(Shared),
    ];

    [Fact]
    public void DependenciesRunOneWay()
    {
        // Peel off the folders that use nothing else. Whatever remains is in a cycle, or above one.
        var edges = Uses.Select(use => (From: Folder(use.User), To: Folder(use.Used))).ToHashSet();
        Assert.Contains(("Certify/Envelopes", "Certify/Cases"), edges);
        while (edges.Where(edge => edges.All(next => next.From != edge.To) || edges.All(last => last.To != edge.From))
            .ToList() is [_, ..] loose)
        {
            edges.ExceptWith(loose);
        }

        Assert.Empty(edges);
    }

    [Fact]
    public void OnlyTheTableTheCommandsAndTheWritersUseARouteFromOutside()
    {
        static bool MayUseAnyRoute(string folder) => folder
            is "Certify" or "Certify/Commands" or "Output"
            or "Solve/Commands" or "Solve/Proofs" or "Solve/Report" or "Solve/Report/Figures";

        // Any search may write a witness, and eval reads one.
        static bool IsWitnessFile((Type User, Type Used) use) => Folder(use.Used) == "Certificates/Witnesses"
            && Folder(use.User).Split('/')[0] is "Solve" or "CurveInput";

        // Flags and files name a pricing rule, whichever route then bounds it.
        static bool IsNamingARule((Type User, Type Used) use) => Folder(use.Used) == "Certificates/Rules"
            && Folder(use.User) is "CommandLine" or "CurveInput" or "Solve/Runs";

        // The envelope search suggests the cases and gauges of a MILP run. No bound is taken from it.
        // Nor is one taken from the floating-point shares by which a rule is designed.
        static bool IsGuidance((Type User, Type Used) use) => (Folder(use.User), Folder(use.Used))
            is ("Solve/Programs", "Solve/Envelopes") or ("Solve/Design", "Solve/Rules/Witnesses");
        AssertNone(use => RouteOf(use.Used) is { } route && RouteOf(use.User) != route
            && !MayUseAnyRoute(Folder(use.User)) && !IsWitnessFile(use) && !IsNamingARule(use) && !IsGuidance(use));
    }

    [Fact]
    public void TheSearchUsesNeitherTheCheckersCommandsNorTheLenientReader() => AssertNone(use =>
        use.User.Assembly == typeof(OutputFile).Assembly
        && (Folder(use.Used) == "Certify/Commands" || Folder(use.Used).Split('/')[0] == "CurveInput"));

    [Fact]
    public void NoProductIsBuiltFromTheTests() => Assert.All(
        Directory.GetFiles(Repository.PathOf("src"), "*.csproj", SearchOption.AllDirectories),
        project => Assert.DoesNotContain("tests/", File.ReadAllText(project), StringComparison.Ordinal));

    [Fact]
    public void EachRouteHasItsProofsAndItsTests() => Assert.All(Routes, route =>
    {
        Assert.True(File.Exists(Repository.PathOf($"docs/routes/{route.ToLowerInvariant()}.md")));
        Assert.True(Directory.Exists(Repository.PathOf($"tests/Certify.Tests/{route}")));
    });

    [Fact]
    public void TheRecordRestsOnTheFoldersThatTheDocsListAndTheyAreShort()
    {
        var listed = ListedFolder().Matches(File.ReadAllText(Repository.PathOf("docs/proofs.md")))
            .Select(row => row.Groups["folder"].Value)
            .ToList();
        Assert.Contains("Certify/Envelopes", listed);
        AssertNone(use => listed.Contains(Folder(use.User)) && !listed.Contains(Folder(use.Used))
            && use.User.Name != nameof(Certify.Routes) && use.User.DeclaringType != typeof(Certify.Routes)
            && use.Used != typeof(Output.Terminal) && use.Used != typeof(Output.Progress));

        // A check runs one form of the strip bound, and the default is the longer.
        var files = listed.SelectMany(folder => Directory.GetFiles(Repository.PathOf($"src/{folder}"), "*.cs"))
            .Where(file => !Path.GetFileName(file).StartsWith("Rational", StringComparison.Ordinal));
        Assert.InRange(files.Sum(file => File.ReadLines(file).Count()), 1, MostTrustedLines);
    }

    private static void AssertNone(Func<(Type User, Type Used), bool> isForbidden) => Assert.False(
        Uses.Any(isForbidden), string.Join('\n', Uses.Where(isForbidden).Select(use => $"{use.User} uses {use.Used}")));

    private static bool IsOurs(AssemblyName assembly) =>
        assembly.Name!.StartsWith("erm", StringComparison.OrdinalIgnoreCase);

    private static bool IsOurs(Type type) =>
        !type.IsGenericParameter && !type.HasElementType
        && type.Namespace?.StartsWith("Erm.", StringComparison.Ordinal) == true;

    private static string Folder(Type type) => type.Namespace!["Erm.".Length..].Replace('.', '/');

    private static string? RouteOf(Type type) => Folder(type).Split('/').Intersect(Routes).FirstOrDefault();

    [GeneratedRegex(@"^\| `src/(?<folder>[A-Za-z/]+)` \| [0-9]", RegexOptions.Multiline)]
    private static partial Regex ListedFolder();
}
