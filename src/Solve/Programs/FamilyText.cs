using Erm.Certificates.Programs;
using Erm.Output;
using Newtonsoft.Json;

namespace Erm.Solve.Programs;

internal static class FamilyText
{
    public static void Write(this MilpFamily family, JsonWriter writer) => family.Match<Action>(
        upper => () => writer.Member("n", upper.Strips),
        lower => () =>
        {
            writer.Member("formulation", Choice.Word(lower.Formulation));
            writer.Member("n", lower.Strips);
            writer.Member("peaks", lower.Peaks);
            writer.Member("gauge", Choice.Word(lower.Gauge));
        },
        tree => () => writer.TreeMember("tree", tree.Nodes))();
}
