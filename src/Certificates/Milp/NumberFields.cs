using Newtonsoft.Json;
using Rationals;

namespace Erm.Certificates.Milp;

/// <summary>Exact numbers that may be null, and short lists of them.</summary>
internal static class NumberFields
{
    public static Rational? NumberOrNull(this JsonField field) => field.IsNull ? null : (Rational?)field.Number();

    /// <summary>One number for each point of a gauge.</summary>
    public static List<Rational> Numbers(this JsonField field) =>
        field.ItemsUpTo(MilpLimits.Strips + 1, "gauge points").ConvertAll(item => item.Number());

    public static void NumbersMember(this JsonWriter writer, string key, IEnumerable<Rational> numbers)
    {
        writer.WritePropertyName(key);
        writer.WriteRawValue($"[{string.Join(',', numbers.Select(number => $"\"{ExactText.Format(number)}\""))}]");
    }
}
