using Erm.Certificates;
using Erm.Certificates.Envelopes;
using Erm.Certify.Cases;
using Erm.Certify.Trees;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Certify.Envelopes;

/// <summary>The leaves of an envelope-tree, which is about ERM on two samples alone.</summary>
internal sealed class LowerCheck : ILeafTest
{
    public Guarantee Subject => Certificates.Subject.Alpha;

    public Case Root => Case.Root;

    public Envelope EnvelopeOf(Case @case) => new(@case);

    public static Finding Run(CertificateFile file, CheckSettings settings) =>
        new TreeCheck(new LowerCheck(), file.Claim).Run(LowerCertificate.Read(file).Tree, file, settings);

    /// <summary>Lemma 6 (peak shift).</summary>
    public Rational Surcharge(Case @case)
    {
        var m = Grid.Value(@case.Ceiling);
        return (m * (m - 1) * (m - 1) / 3).CanonicalForm;
    }

    public bool Reaches(Leaf leaf, Rational goal, Arithmetic arithmetic)
    {
        var envelope = new Envelope(leaf.Case);
        return envelope.IsEmpty || LeafBound.Refine(envelope, arithmetic, 1 << leaf.Label, goal).Value >= goal;
    }

    public Rational BoundOf(Leaf leaf, Arithmetic arithmetic) =>
        LeafBound.Refine(new Envelope(leaf.Case), arithmetic, 1 << leaf.Label).Value;

    public IEnumerable<string> RestsOn(bool hasAnchors, Arithmetic arithmetic)
    {
        List<string> lemmas = [Finding.PapersReduction, "the envelope bound (Lemmas 4, 5 and 7 to 10)"];
        lemmas.AddRange(hasAnchors ? ["the peak shift (Lemma 6)"] : []);
        lemmas.AddRange(arithmetic == Arithmetic.Fast ? ["the rounding of the integer form (Lemma 11)"] : []);
        return lemmas;
    }
}
