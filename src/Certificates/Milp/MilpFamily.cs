namespace Erm.Certificates.Milp;

internal enum Formulation
{
    Paper,
    Tight,
}

internal enum GaugeRule
{
    Uniform,
    Square,
}

/// <summary>Programs, numbered k = 1 to Count, that between them account for every curve.</summary>
internal abstract record MilpFamily(string Kind)
{
    public const string UpperKind = "milp-upper";
    public const string LowerKind = "milp-lower";
    public const string TreeKind = "milp-tree";

    public abstract int Count { get; }

    /// <summary>The arguments of erm-solve milp that select this family.</summary>
    public abstract string Arguments { get; }

    /// <summary>Equal for two families exactly when they have the same programs.</summary>
    public virtual string Identity => Arguments;

    public static IReadOnlyList<string> Kinds => [UpperKind, LowerKind, TreeKind];

    public static bool IsKind(string kind) => Kinds.Contains(kind);

    public static MilpFamily Read(string kind, JsonField field) => kind switch
    {
        UpperKind => new Upper(Size(field.Members().Only("n")["n"], Upper.LeastStrips, MilpLimits.Strips, "strips")),
        LowerKind => Lower.Read(field.Members().Only("formulation", "n", "peaks", "gauge")),
        _ => Tree.Read(field.Members().Only("tree")["tree"]),
    };

    private static int Size(JsonField field, int least, int limit, string plural) =>
        MilpLimits.Within(field.Integer(least, long.MaxValue), limit, plural, field.Place);

    /// <summary>The paper's quadratic program. Instance k has its peak at (k − 1)/n.</summary>
    public sealed record Upper(int Strips) : MilpFamily(UpperKind)
    {
        public const int LeastStrips = 2;

        public override int Count => Strips + 1;

        public override string Arguments => $"upper --n {Strips}";
    }

    /// <summary>A lower program on the paper's gauges. Instance k has its peak in [(k − 1)/N, k/N].</summary>
    public sealed record Lower(Formulation Formulation, int Strips, int Peaks, GaugeRule Gauge) : MilpFamily(LowerKind)
    {
        public const int LeastStrips = 4;
        public const int LeastPeaks = 2;

        public override int Count => Peaks;

        public override string Arguments =>
            $"lower --formulation {Choice.Word(Formulation)} --n {Strips} --peaks {Peaks} --gauge {Choice.Word(Gauge)}";

        public static Lower Read(JsonMembers members) => new(
            Choice.Read<Formulation>(members["formulation"]),
            Size(members["n"], LeastStrips, MilpLimits.Strips, "strips"),
            Size(members["peaks"], LeastPeaks, MilpLimits.Instances, "peak intervals"),
            Choice.Read<GaugeRule>(members["gauge"]));
    }

    /// <summary>
    /// The tight program on the cases of a tree. Instance k is the kth leaf, and has a gauge of its own.
    /// </summary>
    public sealed record Tree(IReadOnlyList<TreeNode> Nodes) : MilpFamily(TreeKind)
    {
        public override int Count { get; } = Nodes.OfType<TreeNode.Leaf>().Count();

        public override string Arguments => "lower --formulation tight";

        public override string Identity => $"{Arguments} on {string.Join(',', Nodes)}";

        public static Tree Read(JsonField field)
        {
            const int MostNodes = 2 * MilpLimits.Instances;
            var nodes = TreeFormat.Read(field).Take(MostNodes + 1).ToList();
            MilpLimits.Within(nodes.Count, MostNodes, "nodes", field.Place);
            return new Tree(nodes);
        }
    }
}
