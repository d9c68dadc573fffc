using System.Globalization;
using Rationals;

namespace Erm.Solve.Milp;

/// <summary>
/// Writes a model in free MPS format. The writer of OR-Tools keeps six digits, which cuts off the optimum wherever it
/// lies on a tie between prices; this one loses none.
/// </summary>
internal static class Mps
{
    public static string Of(LinearModel model, Rational? cutoff)
    {
        var objective = model.Objective;
        List<(string Name, Affine Form)> rows = [.. model.Rows.Select((slack, index) => ($"row_{index}", slack))];
        if (cutoff is { } value)
        {
            rows.Add(("cutoff", Approximately.Double(value) - objective));
        }

        var entries = rows.Prepend((Name: "cost", Form: objective))
            .SelectMany(
                row => row.Form.Terms.Select(term => (term.Variable, Text: $"{row.Name} {Number(term.Weight)}")))
            .ToLookup(entry => entry.Variable, entry => entry.Text);
        string[] lines =
        [
            "NAME erm FREE",
            "ROWS",
            " N cost",
            .. rows.Select(row => $" G {row.Name}"),
            "COLUMNS",
            .. model.Variables.SelectMany((variable, index) =>
                entries[index].DefaultIfEmpty("cost 0").Select(entry => $" {variable.Name} {entry}")),

            // Readers disagree on the sign of a constant in the objective, so a variable fixed at 1 carries it.
            $" one cost {Number(objective.Constant)}",
            "RHS",
            .. rows.Where(row => row.Form.Constant != 0).Select(row => $" rhs {row.Name} {Number(-row.Form.Constant)}"),
            "BOUNDS",
            .. model.Variables.Select(
                variable => variable.IsBinary ? $" BV bound {variable.Name}" : $" UP bound {variable.Name} 1"),
            " FX bound one 1",
            "ENDATA",
        ];
        return string.Join('\n', lines) + "\n";
    }

    private static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);
}
