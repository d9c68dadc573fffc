namespace Erm.Certificates.Programs;

/// <summary>Which lower program is meant.</summary>
internal enum Formulation
{
    Paper,
    Tight,
}

internal static class Formulations
{
    // With no default arm, a new formulation does not compile until each caller knows it. An unnamed value throws.
#pragma warning disable CS8524
    public static T Match<T>(this Formulation formulation, Func<T> paper, Func<T> tight) => formulation switch
    {
        Formulation.Paper => paper(),
        Formulation.Tight => tight(),
    };
#pragma warning restore CS8524
}
