using Erm.Output;

namespace Erm.Solve.Runs;

/// <summary>How to carry out a run. None of it changes what a part's result is.</summary>
internal sealed record RunSettings(Terminal Terminal, int Threads, Shard Shard, CancellationToken Cancellation);
