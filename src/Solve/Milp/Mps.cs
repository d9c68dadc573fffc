using System.Globalization;
using Erm.Solve.Programs;
using Rationals;

namespace Erm.Solve.Milp;

/// <summary>
/// Writes a model in free MPS format, a line at a time. The writer of OR-Tools keeps six digits, which cuts off the
/// optimum wherever it lies on a tie between prices; this one loses none.
/// </summary>
internal static class Mps
{
    public static void Write(Stream stream, LinearModel model, Rational? cutoff)
    {
        using var text = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        foreach (var line in Lines(model, cutoff))
        {
            text.WriteLine(line);
        }
    }

    private static IEnumerable<string> Lines(LinearModel model, Rational? cutoff)
    {
        var (objective, variables, rows) = (model.Objective, model.Variables, model.Rows);
        Affine[] underCutoff = cutoff is { } value ? [Approximately.Double(value) - objective] : [];
        Affine[] forms = [objective, .. rows, .. underCutoff];
        string Name(int form) => form == 0 ? "cost" : form <= rows.Count ? $"row_{form - 1}" : "cutoff";
        var constraints = Enumerable.Range(1, forms.Length - 1);

        // Readers disagree on the sign of a constant in the objective, so a variable fixed at 1 carries it.
        IEnumerable<string>[] sections =
        [
            ["NAME erm FREE", "ROWS", " N cost"],
            constraints.Select(form => $" G {Name(form)}"),
            ["COLUMNS"],
            from column in Columns(forms, variables.Count).Index()
            from entry in column.Item.DefaultIfEmpty()
            select $" {variables[column.Index].Name} {Name(entry.Form)} {Number(entry.Weight)}",
            [$" one cost {Number(objective.Constant)}", "RHS"],
            from form in constraints
            where forms[form].Constant != 0
            select $" rhs {Name(form)} {Number(-forms[form].Constant)}",
            ["BOUNDS"],
            variables.Select(one => one.IsBinary ? $" BV bound {one.Name}" : $" UP bound {one.Name} 1"),
            [" FX bound one 1", "ENDATA"],
        ];
        return sections.SelectMany(section => section);
    }

    /// <summary>The entries of each variable. They are counted first, so that no array has room to spare.</summary>
    private static (int Form, double Weight)[][] Columns(Affine[] forms, int variables)
    {
        var counts = new int[variables];
        foreach (var term in forms.SelectMany(form => form.Terms))
        {
            counts[term.Variable]++;
        }

        var columns = Array.ConvertAll(counts, count => new (int Form, double Weight)[count]);
        foreach (var (index, form) in forms.Index())
        {
            foreach (var (variable, weight) in form.Terms)
            {
                columns[variable][^counts[variable]--] = (index, weight);
            }
        }

        return columns;
    }

    private static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);
}
