using Rationals;

namespace Erm.Certificates.Programs;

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

    private static readonly Rational UsualGap = new(1, 500);

    private static readonly Dictionary<string, Func<JsonMembers, MilpFamily>> Readers = new()
    {
        [UpperKind] = Upper.Read,
        [LowerKind] = Lower.Read,
        [TreeKind] = Tree.Read,
    };

    public abstract int Count { get; }

    /// <summary>The arguments of erm-solve milp that select this family.</summary>
    public abstract string Arguments { get; }

    /// <summary>Equal for two families exactly when they have the same programs.</summary>
    public abstract string Identity { get; }

    /// <summary>Why a bound on each of these programs is a bound on α, as a sign-off cites it.</summary>
    public abstract string Lemmas { get; }

    public static IReadOnlyList<string> Kinds => [.. Readers.Keys];

    public static bool IsKind(string kind) => Readers.ContainsKey(kind);

    public static MilpFamily Read(string kind, JsonField field) => Readers.TryGetValue(kind, out var read)
        ? read(field.Members())
        : throw field.Malformed($"no family is of kind {Printable.Quote(kind)}");

    /// <summary>The relative gap at which the paper stops the solver.</summary>
    public abstract Rational PapersGapAt(int k);

    /// <summary>For what lies outside this project. A new family does not compile until each caller knows it.</summary>
    public abstract T Match<T>(Func<Upper, T> upper, Func<Lower, T> lower, Func<Tree, T> tree);

    private static int Size(JsonField field, int least, int limit, string plural) =>
        MilpLimits.Within(field.Integer(least, long.MaxValue), limit, plural, field.Place);

    /// <summary>The paper's quadratic program. Instance k has its peak at (k − 1)/n.</summary>
    public sealed record Upper(int Strips) : MilpFamily(UpperKind)
    {
        public const int LeastStrips = 2;

        public override int Count => Strips + 1;

        public override string Arguments => $"upper --n {Strips}";

        public override string Identity => Arguments;

        public override string Lemmas => "the paper's upper program and its error terms (Lemmas 12, 13 and 15)";

        public static Upper Read(JsonMembers members) =>
            new(Size(members.Only("n")["n"], LeastStrips, MilpLimits.Strips, "strips"));

        public override Rational PapersGapAt(int k) => UsualGap;

        public override T Match<T>(Func<Upper, T> upper, Func<Lower, T> lower, Func<Tree, T> tree) => upper(this);
    }

    /// <summary>A lower program on the paper's gauges. Instance k has its peak in [(k − 1)/N, k/N].</summary>
    public sealed record Lower(Formulation Formulation, int Strips, int Peaks, GaugeRule Gauge) : MilpFamily(LowerKind)
    {
        public const int LeastStrips = 4;
        public const int LeastPeaks = 2;

        public override int Count => Peaks;

        public override string Arguments =>
            $"lower --formulation {Choice.Word(Formulation)} --n {Strips} --peaks {Peaks} --gauge {Choice.Word(Gauge)}";

        public override string Identity => Arguments;

        public override string Lemmas => Formulation.Match(
            paper: () => "the paper's lower program (Lemmas 12 to 14)",
            tight: () => "the tight program (Lemmas 4, 13 and 16)");

        public static Lower Read(JsonMembers members) => new(
            Choice.Read<Formulation>(members.Only("formulation", "n", "peaks", "gauge")["formulation"]),
            Size(members["n"], LeastStrips, MilpLimits.Strips, "strips"),
            Size(members["peaks"], LeastPeaks, MilpLimits.Instances, "peak intervals"),
            Choice.Read<GaugeRule>(members["gauge"]));

        /// <summary>It allows 1% for the first tenth of the peak intervals.</summary>
        public override Rational PapersGapAt(int k) => 10 * k <= Peaks ? new Rational(1, 100) : UsualGap;

        public override T Match<T>(Func<Upper, T> upper, Func<Lower, T> lower, Func<Tree, T> tree) => lower(this);
    }

    /// <summary>
    /// The tight program on the cases of a tree. Instance k is the kth leaf, and has a gauge of its own.
    /// </summary>
    public sealed record Tree(IReadOnlyList<TreeNode> Nodes) : MilpFamily(TreeKind)
    {
        public override int Count { get; } = Nodes.OfType<TreeNode.Leaf>().Count();

        public override string Arguments => "lower --formulation tight";

        public override string Identity => $"{Arguments} on {string.Join(',', Nodes)}";

        public override string Lemmas => "the tight program on a tree of cases (Lemmas 4, 5, 7, 13 and 16)";

        public static Tree Read(JsonMembers members)
        {
            const int MostNodes = 2 * MilpLimits.Instances;
            var field = members.Only("tree")["tree"];
            var nodes = TreeFormat.Read(field).Take(MostNodes + 1).ToList();
            MilpLimits.Within(nodes.Count, MostNodes, "nodes", field.Place);
            return new Tree(nodes);
        }

        public override Rational PapersGapAt(int k) => UsualGap;

        public override T Match<T>(Func<Upper, T> upper, Func<Lower, T> lower, Func<Tree, T> tree) => tree(this);
    }
}
