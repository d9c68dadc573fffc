namespace Erm.Tests;

/// <summary>
/// Tests that draw run alone, as the report does in its own process. Beside other tests, Skia has crashed the host.
/// </summary>
[CollectionDefinition(nameof(Drawing), DisableParallelization = true)]
public sealed class Drawing;
