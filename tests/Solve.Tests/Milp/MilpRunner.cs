using System.Globalization;
using System.Text.Json.Nodes;
using Erm.Solve.Commands;

namespace Erm.Tests.Milp;

internal static class MilpRunner
{
    /// <summary>Runs erm-solve milp with the words of the line, and then the other arguments as they are.</summary>
    public static ToolRun RunMilp(string line, params string[] more) =>
        ToolRun.Of(SolveTool.Run, ["milp", .. line.Split(' '), .. more]);

    public static List<JsonNode> JsonLines(this ToolRun run) =>
        run.AssertSuccess().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonNode.Parse(line)!).ToList();

    public static double Number(this JsonNode line, string key) =>
        double.Parse((string)line[key]!, CultureInfo.InvariantCulture);
}
