namespace Erm.Tests;

/// <summary>A clock that moves only when it is set.</summary>
internal sealed class ManualClock : TimeProvider
{
    public long Seconds { get; set; }

    public override long GetTimestamp() => Seconds * TimestampFrequency;
}
