using Erm.Certificates.Programs;
using Rationals;

namespace Erm.Certify.Programs;

/// <summary>A revenue, an indicator, or a variable that stands for the product of two forms in earlier ones.</summary>
internal sealed record ModelVariable(string Name, bool IsBinary = false, (LinearForm, LinearForm)? Factors = null);

/// <summary>
/// A program as a MILP: minimise the objective, with every variable in [0, 1] and every row at least 0. Lemmas 18 and
/// 19 say that each feasible point of the program is one here too, at the same objective, once its products are
/// filled in. Certificates name rows by their position, so the order of the rows is part of their format.
/// </summary>
internal sealed class Linearisation
{
    private readonly List<ModelVariable> variables = [];
    private readonly List<(LinearForm Lesser, LinearForm Greater)> rows = [];
    private readonly List<LinearForm> costs = [];

    /// <summary>Starts with what all programs share: R, w, the constraints on R alone, and monotonicity.</summary>
    /// <param name="program">The program to linearise.</param>
    /// <param name="decided">Indicators that have the same value at every feasible point.</param>
    public Linearisation(MilpProgram program, IReadOnlyDictionary<Indicator, int>? decided = null)
    {
        Program = program;
        variables.AddRange(program.Gauge.Points.Select((_, i) => new ModelVariable($"R_{i}")));
        W = program.Indicators.ToDictionary(w => w, w => decided is not null && decided.TryGetValue(w, out var value)
            ? value
            : Add(new ModelVariable($"w_{w.S}_{w.T}", IsBinary: true)));
        foreach (var constraint in program.Constraints)
        {
            Require(0, constraint.Slack);
        }

        foreach (var (lesser, greater) in program.Monotonicity)
        {
            Require(W[lesser], W[greater]);
        }
    }

    public MilpProgram Program { get; }

    /// <summary>Each indicator as a variable, or as a constant if it is decided.</summary>
    public IReadOnlyDictionary<Indicator, LinearForm> W { get; }

    public IReadOnlyList<ModelVariable> Variables => variables;

    public int RowCount => rows.Count;

    public static Linearisation Of(MilpProgram program) => program switch
    {
        UpperProgram upper => PaperLift.Of(upper),
        PaperLowerProgram lower => PaperLift.Of(lower),
        TightProgram tight => TightLift.Of(tight),
        _ => throw new ArgumentOutOfRangeException(nameof(program)),
    };

    /// <summary>As a sign-off cites it.</summary>
    public static string LemmaOf(MilpFamily family) =>
        family.Match(upper => Formulation.Paper, lower => lower.Formulation, tree => Formulation.Tight).Match(
            paper: () => "the paper's linearisation (Lemma 18)", tight: () => "the tight linearisation (Lemma 19)");

    public LinearForm Row(int position) => rows[position].Greater - rows[position].Lesser;

    public LinearForm Objective() => LinearForm.Sum(costs).Collected();

    public void Require(LinearForm lesser, LinearForm greater) => rows.Add((lesser, greater));

    public void AddCost(LinearForm cost) => costs.Add(cost);

    /// <summary>A variable for the product of two forms, each of which lies in [0, 1]. It adds no row.</summary>
    public LinearForm Product(string name, LinearForm left, LinearForm right) =>
        Add(new ModelVariable(name, Factors: (left, right)));

    /// <summary>The product of a binary and a value in [least, most], with the four rows that pin it.</summary>
    public LinearForm PinnedProduct(string name, LinearForm value, LinearForm binary, Rational least, Rational most)
    {
        if (binary.Terms.Count == 0)
        {
            return binary.Constant * value;
        }

        var product = Product(name, value, binary);
        Confine(product, binary, least, most);
        Confine(value - product, 1 - binary, least, most);
        return product;
    }

    /// <summary>Two rows, which hold if the product is that of the binary and a value in [least, most].</summary>
    public void Confine(LinearForm product, LinearForm binary, Rational least, Rational most)
    {
        Require(least * binary, product);
        Require(product, most * binary);
    }

    private LinearForm Add(ModelVariable variable)
    {
        variables.Add(variable);
        return new LinearForm(0, [(variables.Count - 1, 1)]);
    }
}
