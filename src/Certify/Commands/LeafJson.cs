using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Trees;
using Erm.Certify.Verdicts;
using Erm.Output;
using Newtonsoft.Json;

namespace Erm.Certify.Commands;

/// <summary>One leaf, for a script. Points are in steps of the grid, and bounds are exact.</summary>
internal static class LeafJson
{
    public static void Write(JsonWriter writer, Leaf leaf, TreeCheck check, Arithmetic arithmetic)
    {
        var (@case, envelope) = (leaf.Case, check.Test.EnvelopeOf(leaf.Case));
        void Point(GridPoint point) => writer.WriteRawValue($"[{point.Q},{point.R}]");
        writer.Member("leaf", leaf.Index);
        writer.Member("node", leaf.Node);
        writer.Member("depth", leaf.Depth);
        writer.Member("precision", leaf.Label);
        writer.ArrayMember("peak", [@case.Peak.Low, @case.Peak.High], end => writer.WriteValue(end));
        writer.Member("ceiling", @case.Ceiling);
        writer.ArrayMember("lowerPoints", @case.LowerPoints.OrderBy(point => point.Q), Point);
        writer.ArrayMember("upperPoints", @case.UpperPoints.OrderBy(point => point.Q), Point);
        writer.ArrayMember("lowerEnvelope", envelope.Lower, Point);
        writer.ArrayMember("roofs", envelope.Roofs, roof => writer.Object(_ =>
        {
            writer.ArrayMember("through", [roof.Line.Left, roof.Line.Right], Point);
            writer.Member("from", roof.From);
            writer.Member("to", roof.To);
        }));
        writer.Member("bound", envelope.IsEmpty ? null : ExactText.Format(check.Test.BoundOf(leaf, arithmetic)));
        writer.Member("surcharge", check.Test.Surcharge(@case));
    }
}
