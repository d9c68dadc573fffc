using System.Text.Json.Nodes;
using Erm.Certify.Commands;
using Erm.Output;

namespace Erm.Tests;

/// <summary>A tool's command line, run in this process.</summary>
internal sealed record ToolRun(int Exit, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    public static ToolRun Certify(params string[] args) => Of(CertifyTool.Run, args);

    public static ToolRun Of(Func<string[], Terminal, int> tool, params string[] args)
    {
        using StringWriter output = new(), error = new();
        var exit = tool(args, new Terminal(TextWriter.Synchronized(output), TextWriter.Synchronized(error)));
        return new ToolRun(exit, output.ToString(), error.ToString());
    }

    public ToolRun AssertSuccess()
    {
        Assert.True(Exit == 0, $"exit {Exit}: {Error}");
        return this;
    }

    public void AssertRefusal(int exit, params string[] reasons)
    {
        Assert.All(reasons, reason => Assert.Contains(reason, Error, StringComparison.Ordinal));
        Assert.True(Exit == exit, $"exit {Exit}, not {exit}: {Error}");
        Assert.DoesNotContain("internal fault", Error, StringComparison.Ordinal);
        Assert.DoesNotMatch("VERDICT: (proved|attested)", Output);
    }
}
