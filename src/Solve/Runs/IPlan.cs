using Newtonsoft.Json;

namespace Erm.Solve.Runs;

/// <summary>Says what the numbered parts of a run are.</summary>
internal interface IPlan
{
    /// <summary>What the plan says of a part, if it has that part. It is saved with the result.</summary>
    string? Describe(int number);

    /// <summary>Writes the members of the plan.</summary>
    void WritePlan(JsonWriter writer);
}
