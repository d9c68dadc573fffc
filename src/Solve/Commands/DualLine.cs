using Erm.Certificates;
using Erm.Certify.Duals;
using Erm.Output;

namespace Erm.Solve.Commands;

/// <summary>What milp lower --duals prints of each instance.</summary>
internal static class DualLine
{
    private const int Places = 9;

    public static string Text(ProvedInstance proof) =>
        $"k = {proof.Instance.K}: proved, bound {ExactText.RoundedDown(proof.Instance.DualBound, Places)}, "
        + $"corrected {ExactText.RoundedDown(proof.Bound, Places)}, {proof.Strips} strips, "
        + $"{proof.Instance.Tree.Count} node(s)";

    /// <summary>The instance that binds, and how far the solver's figure is above what its multipliers prove.</summary>
    public static IEnumerable<string> Account(ProvedInstance binding) =>
    [
        DualFinding.Binding(binding),
        $"  the solver's dual bound is {ExactText.RoundedDown(binding.Instance.DualBound, Places)}, "
            + "and its tolerance correction, computed exactly, is "
            + ExactText.RoundedUp(binding.Instance.DualBound - binding.Bound, Places),
    ];

    public static string Json(ProvedInstance proof) => JsonOutput.Line(writer =>
    {
        writer.Member("k", proof.Instance.K);
        writer.Member("bound", proof.Instance.DualBound);
        writer.Member("corrected", ExactText.RoundedDown(proof.Bound, Places));
        writer.Member("status", "proved");
        writer.NumbersMember("peak", [proof.Peak.Low, proof.Peak.High]);
        writer.Member("n", proof.Strips);
        writer.Member("nodes", proof.Instance.Tree.Count);
        writer.Member("iterations", proof.Instance.Summary.Iterations);
    });
}
