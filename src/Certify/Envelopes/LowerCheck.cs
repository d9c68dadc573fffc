using Erm.Certificates;
using Erm.Certificates.Envelopes;
using Erm.Certify.Cases;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Certify.Envelopes;

/// <summary>α ≥ claim if the tree is complete and each of its leaves holds.</summary>
internal static class LowerCheck
{
    public static Finding Run(CertificateFile file, CheckSettings settings)
    {
        var certificate = LowerCertificate.Read(file);
        var leaves = CaseTree.LeavesWithPrecision(certificate.Tree, file.Name, Case.Root);

        // A first pass finds a broken tree at once, before minutes are spent on its leaves.
        var (count, depth, anchored) = leaves.Aggregate(
            (Count: 0, Depth: 0, Anchored: false),
            (seen, leaf) =>
                (seen.Count + 1, Math.Max(seen.Depth, leaf.Depth), seen.Anchored || leaf.Case.Ceiling > Grid.One));
        RequireAllHold(leaves, count, certificate.Claim, file.Name, settings);

        List<string> restsOn = ["the envelope bound (Lemmas 4, 5 and 7 to 10)"];
        restsOn.AddRange(anchored ? ["the peak shift (Lemma 6)"] : []);
        restsOn.AddRange(settings.Arithmetic == Arithmetic.Fast ? ["the rounding of the integer form (Lemma 11)"] : []);
        return new Finding(
            Subject.Alpha,
            Side.Lower,
            certificate.Claim,
            Basis.Proved,
            [new CheckedFile(file.Name, file.Sha256)],
            [$"a complete tree of depth {depth}, whose {count} leaves all reach the claim"],
            restsOn);
    }

    public static void RequireAllHold(
        IEnumerable<Leaf> leaves, int count, Rational claim, string file, CheckSettings settings)
    {
        RefusalException Short(Leaf leaf) => RefusalException.Rejected(
            CaseTree.Place(file, leaf.Node),
            $"leaf {leaf.Index} reaches only "
            + $"{ExactText.RoundedDown(BoundOf(leaf, settings.Arithmetic) - leaf.Case.Surcharge, 8)} "
            + $"at precision {leaf.Label}, short of the claim {ExactText.Format(claim)}");
        using var progress = settings.Terminal.Progress($"checking {file}", "leaves");
        EveryItem.Require(
            leaves, count, leaf => Holds(leaf, claim, settings.Arithmetic), Short, settings.Threads, progress);
    }

    public static bool Holds(Leaf leaf, Rational claim, Arithmetic arithmetic)
    {
        var envelope = new Envelope(leaf.Case);
        var goal = claim + leaf.Case.Surcharge;
        return envelope.IsEmpty || LeafBound.Refine(envelope, arithmetic, 1 << leaf.Label, goal).Value >= goal;
    }

    /// <summary>The bound after all the bisections that the leaf's precision allows.</summary>
    public static Rational BoundOf(Leaf leaf, Arithmetic arithmetic) =>
        LeafBound.Refine(new Envelope(leaf.Case), arithmetic, 1 << leaf.Label).Value;
}
