using System.Text;
using Erm.Certificates;
using Erm.Output;

namespace Erm.Solve.Runs;

/// <summary>
/// A checkpoint in the format erm-milp-checkpoint/1, which is read but no longer written: a line of JSON that names
/// the run, and then a line for each finished instance. A kill may have torn the last, which is then dropped.
/// </summary>
/// <param name="Path">The file.</param>
/// <param name="Run">The first line.</param>
/// <param name="Instances">The other lines that can be read.</param>
internal sealed record ReleasedJournal(string Path, JsonMembers Run, IReadOnlyList<(int K, JsonField Field)> Instances)
{
    private const string Format = "erm-milp-checkpoint/1";

    public string Name => Printable.Escape(Path);

    /// <summary>Null if the certificate has no journal with an instance in it. Refuses a damaged first line.</summary>
    public static ReleasedJournal? Beside(string certificatePath, Terminal terminal)
    {
        var path = certificatePath + ".checkpoint";
        var lines = CertificateOutput.HasContent(path)
            ? Encoding.UTF8.GetString(InputFile.Read(path).Span).Split('\n')[..^1]
            : [];
        if (lines.Length < 2)
        {
            return null;
        }

        JsonField Entry(int index) =>
            JsonSource.Parse($"{Printable.Escape(path)} (entry {index + 1})", Encoding.UTF8.GetBytes(lines[index]));
        var header = Entry(0).Members();
        if (header["format"].Text() != Format)
        {
            throw header["format"].Expected(Printable.Quote(Format));
        }

        var instances = Enumerable.Range(1, lines.Length - 1).SelectMany(index =>
            Refusable.OrNotice<(int, JsonField)[]>(
                () => [(RunFile.NumberOf(Entry(index)), Entry(index))], terminal, "this instance is done again")
            ?? []);
        return new ReleasedJournal(path, header, [.. instances]);
    }
}
