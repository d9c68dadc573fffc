using Erm.Certify.Programs;

namespace Erm.Solve.Programs;

/// <summary>The checker's linearisation of a program, row for row, with each number rounded to a double.</summary>
internal sealed class LinearModel(Linearisation exact)
{
    public MilpProgram Program { get; } = exact.Program;

    public IReadOnlyList<Affine> R { get; } =
        [.. exact.Program.Gauge.Points.Select((_, i) => Affine.Of(LinearForm.R(i)))];

    public IReadOnlyDictionary<Indicator, Affine> W { get; } =
        exact.W.ToDictionary(w => w.Key, w => Affine.Of(w.Value));

    /// <summary>Each lies in [0, 1].</summary>
    public IReadOnlyList<ModelVariable> Variables { get; } = exact.Variables;

    /// <summary>Each must be at least 0.</summary>
    public IReadOnlyList<Affine> Rows { get; } =
        [.. Enumerable.Range(0, exact.RowCount).Select(row => Affine.Of(exact.Row(row).Collected()))];

    public Affine Objective { get; } = Affine.Of(exact.Objective());

    public long Coefficients => Rows.Sum(row => (long)row.Terms.Length);

    public static LinearModel Of(MilpProgram program) => new(Linearisation.Of(program));
}
