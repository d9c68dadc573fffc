using Erm.Certificates.Programs;
using Erm.Certify.Programs;
using FsCheck;
using Rationals;

namespace Erm.Tests.Duals;

/// <summary>The point that Lemma 18 or 19 gives a curve in a linearisation.</summary>
internal sealed class Lifted
{
    public Lifted(CurveInProgram point)
    {
        Model = Linearisation.Of(point.Program);
        var ones = point.Ones;
        List<Rational> values =
        [
            .. point.R,
            .. point.Program.Indicators.Where(w => Model.W[w].Terms.Count > 0).Select(w => ones.Contains(w) ? 1 : 0),
        ];
        foreach (var (left, right) in Model.Variables.Skip(values.Count).Select(variable => variable.Factors!.Value))
        {
            values.Add((left.At(values) * right.At(values)).CanonicalForm);
        }

        Values = values;
    }

    public Linearisation Model { get; }

    public IReadOnlyList<Rational> Values { get; }

    public static Arbitrary<CurveInProgram> Curves(string program, int mostStrips) => program == "tight on a case"
        ? CurveInProgram.InCases(mostStrips)
        : CurveInProgram.OnPaperGauges(program == "tight" ? Formulation.Tight : Formulation.Paper, mostStrips);
}
