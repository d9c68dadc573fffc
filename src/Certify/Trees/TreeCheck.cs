using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Certify.Trees;

/// <summary>Lemma 5 (cover): a guarantee is at least the claim if a tree is complete and each leaf holds.</summary>
internal sealed record TreeCheck(ILeafTest Test, Rational Claim)
{
    public Finding Run(IEnumerable<TreeNode> tree, CertificateFile file, CheckSettings settings)
    {
        var leaves = CaseTree.LeavesWithPrecision(tree, file.Name, Test.Root);

        // A first pass finds a broken tree at once, before minutes are spent on its leaves.
        var (count, depth, hasAnchors) = (0, 0, false);
        foreach (var leaf in leaves)
        {
            (count, depth) = (count + 1, Math.Max(depth, leaf.Depth));
            hasAnchors |= leaf.Case.Ceiling != Test.Root.Ceiling;
        }

        RequireAllHold(leaves, count, file.Name, settings);
        return new Finding(
            Test.Subject,
            Side.Lower,
            Claim,
            Basis.Proved,
            [new CheckedFile(file.Name, file.Sha256)],
            [$"a complete tree of depth {depth}, whose {count} leaves all reach the claim"],
            [.. Test.RestsOn(hasAnchors, settings.Arithmetic)]);
    }

    public Rational Goal(Case @case) => Claim + Test.Surcharge(@case);

    public bool Holds(Leaf leaf, Arithmetic arithmetic) => Test.Reaches(leaf, Goal(leaf.Case), arithmetic);

    public void RequireAllHold(IEnumerable<Leaf> leaves, int count, string file, CheckSettings settings)
    {
        RefusalException Short(Leaf leaf) => RefusalException.Rejected(
            CaseTree.Place(file, leaf.Node),
            $"leaf {leaf.Index} reaches only "
            + $"{ExactText.RoundedDown(Test.BoundOf(leaf, settings.Arithmetic) - Test.Surcharge(leaf.Case), 8)} "
            + $"at precision {leaf.Label}, short of the claim {ExactText.Format(Claim)}"
            + (Test.Subject == Subject.Alpha ? "" : $" for {Test.Subject.Name}"));
        using var progress = settings.Terminal.Progress($"checking {file}", "leaves");
        EveryItem.Require(leaves, count, leaf => Holds(leaf, settings.Arithmetic), Short, settings.Threads, progress);
    }
}
