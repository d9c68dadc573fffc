using System.CommandLine;
using System.Text;
using Erm.Certificates;
using Erm.CommandLine;
using Erm.Output;
using Erm.Solve.Milp;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Commands;

internal sealed class MilpGridCommand : ToolCommand
{
    private static readonly string[] Columns = ["peak", "eta", "q2", "r2", "r3"];

    private readonly Terminal terminal;
    private readonly Option<int?> only =
        Flags.Integer("--k", "K", $"Search only the peak (K − 1)/{GridSearch.Steps}.", 1, GridSearch.Steps + 1);

    private readonly Option<string> output = Flags.Text("--out", "FILE", "Also write the table to this file, as CSV.");
    private readonly Option<int> threads = Flags.Threads();
    private readonly Option<bool> json = Flags.Json();

    public MilpGridCommand(Terminal terminal)
        : base(
            "grid",
            "Run the paper's grid search over three-piece curves, for the worst share η at each peak.",
            "erm-solve milp grid --out grid.csv",
            "erm-solve milp grid --k 49 --json")
    {
        this.terminal = terminal;
        AddAll(only, output, threads, json);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        if (parsed.GetValue(output) is { } planned)
        {
            CertificateOutput.RequireRoomForOther(planned);
        }

        var (k, threadCount) = (parsed.GetValue(only), parsed.GetValue(threads));
        var rows = (k is null ? GridSearch.Run(threadCount) : [GridSearch.At(k.Value - 1)])
            .Select(row => new Rational[] { row.Peak, row.Eta, row.Q2, row.R2, row.R3 })
            .Select(row => Array.ConvertAll(row, ExactText.Format))
            .ToList();
        var table = rows.Prepend(Columns).Select(row => string.Join(',', row)).ToList();
        if (parsed.GetValue(output) is { } path)
        {
            Write(path, table, isPart: k is not null);
        }

        (parsed.GetValue(json) ? rows.ConvertAll(JsonLine) : table).ForEach(terminal.Output.WriteLine);
        return ExitCode.Success;
    }

    private void Write(string path, List<string> table, bool isPart)
    {
        if (isPart && CertificateOutput.HasContent(path) && File.ReadLines(path).Take(3).ToList() is [var head, _, _]
            && head == table[0])
        {
            throw RefusalException.Malformed(
                Printable.Escape(path), "it holds a whole table, which the row of one peak never replaces");
        }

        var text = string.Concat(table.Select(line => line + "\n"));
        CertificateOutput.ReplaceOther(path, file => file.Write(Encoding.UTF8.GetBytes(text)), terminal);
    }

    private static string JsonLine(string[] row) =>
        JsonOutput.Line(writer => Columns.Zip(row).ToList().ForEach(cell => writer.Member(cell.First, cell.Second)));
}
