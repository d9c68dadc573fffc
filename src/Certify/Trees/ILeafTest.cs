using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Certify.Trees;

/// <summary>One route's answer to "does this leaf hold?". It is all that two kinds of tree differ in.</summary>
internal interface ILeafTest
{
    /// <summary>What a complete tree whose leaves all hold is a lower bound on.</summary>
    Guarantee Subject { get; }

    /// <summary>The case of every distribution in the subject's class.</summary>
    Case Root { get; }

    /// <summary>L and U for the curves of a case.</summary>
    Envelope EnvelopeOf(Case @case);

    /// <summary>How far the curves of a case must exceed the claim. It is 0 except below an anchor split.</summary>
    Rational Surcharge(Case @case);

    /// <summary>True only if each curve of the leaf's case earns the goal. It stops as soon as that is shown.</summary>
    bool Reaches(Leaf leaf, Rational goal, Arithmetic arithmetic);

    /// <summary>The bound at the leaf's full precision, to show to a person. Its case must not be empty.</summary>
    Rational BoundOf(Leaf leaf, Arithmetic arithmetic);

    /// <summary>The lemmas that a verdict on a tree uses.</summary>
    IEnumerable<string> RestsOn(bool hasAnchors, Arithmetic arithmetic);
}
