using System.Text;
using Erm.Certificates;

namespace Erm.Solve.Runs;

/// <summary>
/// A checkpoint in the format erm-milp-checkpoint/1, which is read but no longer written: a line of JSON that names
/// the run, and then a line for each finished instance. A kill may have torn the last, which is then dropped.
/// </summary>
internal sealed record ReleasedJournal(string Path, JsonMembers Run, IReadOnlyList<JsonField> Instances)
{
    private const string Format = "erm-milp-checkpoint/1";

    public string Name => Printable.Escape(Path);

    /// <summary>Null if the certificate has no journal with an instance in it.</summary>
    public static ReleasedJournal? Beside(string certificatePath)
    {
        var path = certificatePath + ".checkpoint";
        if (!CertificateOutput.HasContent(path))
        {
            return null;
        }

        var lines = Encoding.UTF8.GetString(InputFile.Read(path).Span).Split('\n')[..^1]
            .Select((line, index) =>
                JsonSource.Parse($"{Printable.Escape(path)} (entry {index + 1})", Encoding.UTF8.GetBytes(line)))
            .ToList();
        if (lines is not [var first, _, ..])
        {
            return null;
        }

        var header = first.Members();
        return header["format"].Text() == Format
            ? new ReleasedJournal(path, header, lines[1..])
            : throw header["format"].Expected(Printable.Quote(Format));
    }
}
