namespace Erm.Certificates;

/// <summary>The number that a bound is about. A bound on one subject says nothing of another.</summary>
internal abstract record Subject(DistributionClass Class)
{
    /// <summary>The paper's α: ERM on two samples, over regular distributions.</summary>
    public static Guarantee Alpha { get; } = new(Rule.Default, DistributionClass.Regular);

    public abstract int Samples { get; }

    /// <summary>
    /// As a statement writes it. Only the paper's α is bare, so no search for that can match another.
    /// </summary>
    public abstract string Symbol { get; }

    /// <summary>Whose guarantee it is, and over which class unless that is the regular one.</summary>
    public abstract string Name { get; }

    /// <summary>What the symbol stands for.</summary>
    public abstract string Meaning { get; }

    protected string OnClass => Class == DistributionClass.Regular ? "" : $" over {Class.Name()} distributions";
}

/// <summary>α: the least share of the optimal revenue that one rule earns over a class.</summary>
internal sealed record Guarantee(Rule Rule, DistributionClass Class) : Subject(Class)
{
    public override int Samples => Rule.Samples;

    public override string Symbol =>
        this == Alpha ? "α" : Class == DistributionClass.Regular ? $"α({Rule})" : $"α({Class.Name()}; {Rule})";

    public override string Name => (Rule == Rule.Default ? "ERM on two samples" : $"{Rule}") + OnClass;

    public override string Meaning =>
        $"α is the least share of the optimal revenue that {(Rule == Rule.Default ? "ERM on two samples" : Rule)} "
        + $"earns, over {Class.Name()} distributions";

    /// <summary>Reads a certificate's "rule" and "class". Files from before there were classes are regular.</summary>
    public static Guarantee Read(JsonMembers members) => new(
        Rule.Read(members["rule"]),
        members.Optional("class") is { } field ? DistributionClasses.Read(field) : DistributionClass.Regular);
}

/// <summary>α*: the most that any rule on some number of samples guarantees over a class.</summary>
internal sealed record BestGuarantee(int Count, DistributionClass Class) : Subject(Class)
{
    public override int Samples => Count;

    public override string Symbol => $"α*({Class.Name()}; {SampleWords})";

    public override string Name => $"the best rule on {SampleWords}{OnClass}";

    public override string Meaning =>
        $"α* is the greatest share of the optimal revenue that any rule on {SampleWords} guarantees, "
        + $"over {Class.Name()} distributions";

    private string SampleWords => $"{Count} sample{(Count == 1 ? "" : "s")}";
}
