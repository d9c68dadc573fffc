using System.CommandLine;
using System.Text;
using Erm.Certificates;
using Erm.Certify.Rules;
using Erm.Certify.Verdicts;
using Erm.CommandLine;
using Erm.Output;
using Erm.Solve.Report;
using Erm.Solve.Report.Figures;
using Erm.Solve.Runs;

namespace Erm.Solve.Commands;

internal sealed class ReportCommand : ToolCommand
{
    private const string DefaultFolder = "certificates";

    private readonly Terminal terminal;
    private readonly Argument<string[]> paths = new("PATH")
    {
        Description = $"Certificates, or folders of them. The default is the folder {DefaultFolder}.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> output = Flags.Text(
        "--out",
        "FILE|FOLDER",
        "A .html file, for the page alone; or a folder, for index.html and each figure as SVG and PNG.",
        required: true);

    private readonly RuleFlags rule = new();
    private readonly Option<int> threads = Flags.Threads();

    public ReportCommand(Terminal terminal)
        : base(
            "report",
            "Check certificates, and draw them on one self-contained HTML page.",
            "erm-solve report certificates/paper --out report.html",
            "erm-solve report certificates --out report",
            "erm-solve report certificates/best --best --samples 2 --class mhr --out report.html")
    {
        this.terminal = terminal;
        Add(paths);
        AddAll([output, .. rule.SubjectOptions, threads]);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var target = parsed.GetRequiredValue(output);
        var folder = Path.GetExtension(target).ToLowerInvariant() is ".html" or ".htm" ? null : target;
        if (folder is "" || Path.GetExtension(folder)?.ToLowerInvariant() is ".svg" or ".png" or ".pdf" or ".json")
        {
            throw RefusalException.Malformed(
                output.Name, $"expected a .html file or a folder, found {Printable.Quote(target)}");
        }

        var page = folder is null ? target : Path.Combine(folder, "index.html");
        var settings = new CheckSettings(terminal, Arithmetic.Fast, parsed.GetValue(threads));
        var subject = rule.ReadSubject(parsed);
        CertificateOutput.RequireRoomForOther(page);
        var evidence =
            Evidence.Check(parsed.GetValue(paths) is [_, ..] given ? given : [DefaultFolder], settings, subject);
        if (rule.AreGiven(parsed) && evidence.SignOffs[^1].Subject != subject)
        {
            throw RefusalException.Rejected("report", $"no certificate is about {subject.Name}");
        }

        var sections = Contents.Of(evidence);
        foreach (var figure in sections.SelectMany(section => section.Figures))
        {
            if (figure.Draw is not { } draw)
            {
                terminal.Error.WriteLine($"notice: {figure.Name} is left out: it needs {figure.Needs}");
            }
            else if (folder is not null)
            {
                Write(Path.Combine(folder, $"{figure.Name}.svg"), Encoding.UTF8.GetBytes(Chart.Svg(draw)));
                Write(Path.Combine(folder, $"{figure.Name}.png"), Chart.Png(draw));
            }
        }

        Write(page, Encoding.UTF8.GetBytes(Page.Compose(evidence, sections)));
        terminal.Output.WriteLine($"Wrote {Printable.Escape(page)}");
        foreach (var signOff in evidence.SignOffs)
        {
            terminal.Output.WriteLine(SignOffText.Verdict(signOff));
        }

        return ExitCode.Success;
    }

    private static void Write(string path, byte[] content) =>
        CertificateOutput.ReplaceOther(path, file => file.Write(content), Terminal.Silent);
}
