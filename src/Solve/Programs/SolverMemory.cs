using System.Diagnostics;
using System.Globalization;
using Erm.Certificates;

namespace Erm.Solve.Programs;

/// <summary>
/// A solver's share of the memory. Native code that runs out of it aborts the process, so a model that will not fit
/// is refused, and one that fits only alone waits for the others to end.
/// </summary>
internal sealed class SolverMemory : IDisposable
{
    // Measured with SCIP, up to the end of the first LP.
    private const long BytesPerCoefficient = 1200;
    private const long Megabyte = 1 << 20;

    private static readonly long? AddressLimit = ReadAddressLimit();
    private static readonly Lazy<long> Capacity =
        new(() => Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, FreeAddresses()));

    private static readonly object Gate = new();
    private static long reserved;

    private readonly long bytes;
    private readonly string place;

    private SolverMemory(long bytes, string place) => (this.bytes, this.place) = (bytes, place);

    /// <summary>Whether a search has grown so near a limit on the address space that it must stop.</summary>
    public bool IsRunningOut => FreeAddresses() < bytes / 4;

    public static SolverMemory Reserve(long coefficients, string place, CancellationToken token)
    {
        var share = new SolverMemory(coefficients * BytesPerCoefficient, place);
        if (share.bytes > Capacity.Value)
        {
            throw share.Shortage($"and only {Capacity.Value / Megabyte} MB are to be had");
        }

        lock (Gate)
        {
            while (reserved + share.bytes > Capacity.Value)
            {
                token.ThrowIfCancellationRequested();
                Monitor.Wait(Gate, TimeSpan.FromSeconds(0.2));
            }

            reserved += share.bytes;
        }

        return share;
    }

    public RefusalException Shortage(string detail) => RefusalException.Unfinished(
        place, $"out of memory: the solver needs about {(bytes / Megabyte) + 1} MB to start, {detail}");

    public void Dispose()
    {
        lock (Gate)
        {
            reserved -= bytes;
            Monitor.PulseAll(Gate);
        }
    }

    private static long FreeAddresses()
    {
        if (AddressLimit is not { } limit)
        {
            return long.MaxValue;
        }

        using var process = Process.GetCurrentProcess();
        return Math.Max(0, limit - process.VirtualMemorySize64);
    }

    /// <summary>What ulimit -v sets. Only Linux both enforces it and shows it.</summary>
    private static long? ReadAddressLimit()
    {
        const string Limits = "/proc/self/limits";
        const string Row = "Max address space";
        var row = File.Exists(Limits)
            ? File.ReadLines(Limits).FirstOrDefault(line => line.StartsWith(Row, StringComparison.Ordinal))
            : null;
        var soft = row?[Row.Length..].Split(' ', StringSplitOptions.RemoveEmptyEntries)[0];
        return long.TryParse(soft, CultureInfo.InvariantCulture, out var limit) ? limit : null;
    }
}
