namespace Erm.Tests;

/// <summary>Files of the checkout that the tests were built from.</summary>
internal static class Repository
{
    private static readonly string Root = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string FindRoot(DirectoryInfo? folder) =>
        folder is null ? throw new DirectoryNotFoundException("No folder above the tests holds Certify.sln.")
        : File.Exists(Path.Combine(folder.FullName, "Certify.sln")) ? folder.FullName
        : FindRoot(folder.Parent);
}
