using Erm.Certify.Programs;

namespace Erm.Solve.Milp;

/// <summary>
/// The linearisation of one of the checker's programs, apart from any solver. Every variable lies in [0, 1].
/// It starts with what all the programs share: R, the constraints on R alone, w, and the monotonicity of w.
/// </summary>
internal sealed class LinearModel
{
    private readonly List<(string Name, bool IsBinary)> variables = [];
    private readonly List<Affine> rows = [];
    private readonly List<Affine> costs = [];

    /// <param name="program">The program to linearise.</param>
    /// <param name="forced">Indicators that have the same value at every feasible point.</param>
    public LinearModel(MilpProgram program, IReadOnlyDictionary<Indicator, double>? forced = null)
    {
        Program = program;
        R = [.. program.Gauge.Points.Select((_, i) => Variable($"R_{i}"))];
        W = program.Indicators.ToDictionary(w => w, w => forced is not null && forced.TryGetValue(w, out var value)
            ? value
            : Variable($"w_{w.S}_{w.T}", isBinary: true));
        foreach (var constraint in program.Constraints)
        {
            Require(0, Of(constraint.Slack));
        }

        foreach (var (lesser, greater) in program.Monotonicity)
        {
            Require(W[lesser], W[greater]);
        }
    }

    public MilpProgram Program { get; }

    public IReadOnlyList<Affine> R { get; }

    public IReadOnlyDictionary<Indicator, Affine> W { get; }

    public IReadOnlyList<(string Name, bool IsBinary)> Variables => variables;

    /// <summary>Each must be at least 0.</summary>
    public IReadOnlyList<Affine> Rows => rows;

    public Affine Objective => Affine.Sum(costs).Collected();

    public static LinearModel Of(MilpProgram program) => program switch
    {
        UpperProgram upper => PaperLift.Of(upper),
        PaperLowerProgram lower => PaperLift.Of(lower),
        TightProgram tight => TightLift.Of(tight),
        _ => throw new ArgumentOutOfRangeException(nameof(program)),
    };

    /// <summary>
    /// A form times some factor, given what stands for that factor and for its product with each revenue.
    /// </summary>
    public static Affine Times(LinearForm form, Affine factor, Func<int, Affine> timesRevenue) => Affine.Sum(
    [
        Approximately.Double(form.Constant) * factor,
        .. form.Terms.Select(term => Approximately.Double(term.Weight) * timesRevenue(term.Point)),
    ]);

    public Affine Of(LinearForm form) => Times(form, 1, point => R[point]);

    public Affine Variable(string name, bool isBinary = false)
    {
        variables.Add((name, isBinary));
        return new Affine(0, [(variables.Count - 1, 1)]);
    }

    public void Require(Affine lesser, Affine greater)
    {
        var slack = (greater - lesser).Collected();
        if (slack.Terms.Length > 0 || slack.Constant < 0)
        {
            rows.Add(slack);
        }
    }

    public void AddCost(Affine cost) => costs.Add(cost);

    /// <summary>
    /// A variable that equals value·binary wherever the binary is 0 or 1, for a value in [least, most].
    /// </summary>
    public Affine Product(string name, Affine value, Affine binary, double least = 0, double most = 1)
    {
        if (binary.Terms.Length == 0)
        {
            return binary.Constant * value;
        }

        var product = Variable(name);
        Require(least * binary, product);
        Require(product, most * binary);
        Require(least * (1 - binary), value - product);
        Require(value - product, most * (1 - binary));
        return product;
    }

    /// <summary>Ties an indicator to its test, given the product of the two (con:wx, con:wy).</summary>
    public void Define(Affine test, Affine testTimesIndicator)
    {
        Require(0, testTimesIndicator);
        Require(test - testTimesIndicator, 0);
    }
}
