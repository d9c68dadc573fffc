using System.CommandLine;
using Erm.Certificates;
using Erm.Certify;
using Erm.Certify.Commands;
using Erm.Solve.Curves;

namespace Erm.Solve.Commands;

internal sealed class UpperCommand : ToolCommand
{
    private readonly Terminal terminal;
    private readonly Option<string> target = Flags.Text("--target", "Y", "The bound to prove: α ≤ Y.", required: true);
    private readonly Option<string> output = Flags.Text("--out", "FILE", "Where to write the certificate.", required: true);

    public UpperCommand(Terminal terminal)
        : base(
            "upper",
            "Search for a curve on which ERM does badly, and write it as an exact witness.",
            "erm-solve upper --target 0.61035 --out upper.json")
    {
        this.terminal = terminal;
        AddAll(target, output);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var claim = parsed.Number(target)!.Value;
        var path = parsed.GetRequiredValue(output);
        OutputFile.RequireWritable(path);
        foreach (var witness in Witness.Search())
        {
            terminal.Error.WriteLine(ExactText.RoundedUp(witness.Share.High, 12) + string.Join(' ', witness.CsvLines()));
            if (witness.Share.High <= claim)
            {
                OutputFile.Write(path, new UpperCertificate(claim, witness.Points).ToJson());
                return ExitCode.Success;
            }
        }

        throw RefusalException.Unfinished(target.Name, "no curve found");
    }
}
