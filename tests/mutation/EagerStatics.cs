using System.Runtime.CompilerServices;
using Erm.Certificates;
using Erm.Certify;

namespace Erm.Tests;

/// <summary>
/// A static field that is first set under one mutant would stay wrong for those after it, which would all seem killed.
/// Setting the fields at the start leaves their own mutants alive instead, and the listed mutants try those.
/// </summary>
internal static class EagerStatics
{
    [ModuleInitializer]
    internal static void Set()
    {
        var types = typeof(Limits).Assembly.GetTypes().Concat(typeof(Audit).Assembly.GetTypes());
        foreach (var type in types.Where(type => type.Namespace?.StartsWith("Erm.", StringComparison.Ordinal) == true))
        {
            RuntimeHelpers.RunClassConstructor(type.TypeHandle);
        }
    }
}
