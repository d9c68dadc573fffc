using Erm.Certificates;
using Rationals;

namespace Erm.Certify.Verdicts;

internal enum Side
{
    Lower,
    Upper,
}

internal enum Basis
{
    /// <summary>Rests on the checker and the lemmas.</summary>
    Proved,

    /// <summary>Rests on a floating-point solver's dual bound as well.</summary>
    Attested,
}

internal sealed record CheckedFile(string Name, string Sha256);

/// <summary>A bound on its subject that passed its check.</summary>
/// <param name="Details">What was checked, in lines for a person.</param>
/// <param name="RestsOn">Every lemma that its route's proofs use, and whatever else must be trusted.</param>
/// <param name="Result">The route's own account, for the report to draw. No verdict reads it.</param>
internal sealed record Finding(
    Subject Subject,
    Side Side,
    Rational Bound,
    Basis Basis,
    IReadOnlyList<CheckedFile> Files,
    IReadOnlyList<string> Details,
    IReadOnlyList<string> RestsOn,
    object? Result = null)
{
    /// <summary>It is about ERM on two regular samples alone.</summary>
    public const string PapersReduction =
        "the paper's reduction to concave curves in quantile space, and Lemma 1 of docs/proofs.md";
}
