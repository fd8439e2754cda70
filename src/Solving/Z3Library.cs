using System.Runtime.InteropServices;
using System.Runtime.Loader;
using Microsoft.Z3;

namespace SpannerVerify.Solving;

/// <summary>
/// Finds Z3's native library and offers it to Microsoft.Z3. A host that resolves the library itself has the last word.
/// </summary>
internal static class Z3Library
{
    private const string Variable = "SPANNERVERIFY_Z3";
    private const string ImportName = "libz3";

    private static readonly string? Chosen =
        Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } path ? path : null;

    private static readonly string[] UsualNames = [ImportName, "libz3.so.4"];
    private static readonly Lazy<bool> Bound = new(Bind);

    public static bool IsAvailable => Bound.Value;

    public static string Advice =>
        $"{Fault}; install it (libz3-4 on Debian and Ubuntu, z3-libs on Fedora, z3 on Arch, Alpine and Homebrew, "
        + $"or a release of Z3 on Windows), or set {Variable} to its path";

    private static string Fault => Chosen is null
        ? "Z3's library was not found"
        : $"Z3's library cannot be loaded from '{Chosen}', which {Variable} names";

    /// <summary>Asks through the binding, since the library that it uses may be the host's.</summary>
    public static bool Has(string function)
    {
        try
        {
            Marshal.Prelink(typeof(Native.LIB).GetMethod(function)!);
            return true;
        }
        catch (Exception exception)
            when (exception is DllNotFoundException or EntryPointNotFoundException or BadImageFormatException)
        {
            return false;
        }
    }

    private static bool Bind()
    {
        var binding = typeof(Context).Assembly;
        var names = Chosen is null ? Candidates() : [Chosen];
        IntPtr library = names.Select(Load).FirstOrDefault(handle => handle != IntPtr.Zero);
        if (Chosen is not null && library == IntPtr.Zero)
            return false;

        // An assembly can have one resolver only, so it is left to the host. This event comes after the runtime's own
        // search.
        AssemblyLoadContext.GetLoadContext(binding)!.ResolvingUnmanagedDll += (_, name) => Offer(name);
        try
        {
            // Only a resolver can put the user's choice before that search.
            if (Chosen is not null)
                NativeLibrary.SetDllImportResolver(binding, (name, _, _) => Offer(name));
        }
        catch (InvalidOperationException)
        {
            // The host has set one.
        }

        return Has(nameof(Native.LIB.Z3_mk_context_rc));

        IntPtr Offer(string name) => name == ImportName ? library : IntPtr.Zero;
    }

    private static IntPtr Load(string name) =>
        NativeLibrary.TryLoad(name, typeof(Context).Assembly, null, out IntPtr library)
        && NativeLibrary.TryGetExport(library, nameof(Native.LIB.Z3_mk_context_rc), out _) ? library : IntPtr.Zero;

    // Most systems give the plain name only to the development package, and put the release into the other.
    // The last names are for folders that only the loader's own cache knows.
    private static IEnumerable<string> Candidates() => UsualNames
        .Concat(Folders().Where(Directory.Exists).SelectMany(NewestFirst))
        .Concat(Enumerable.Range(8, 20).Reverse().Select(minor => $"libz3.so.4.{minor}"));

    private static string[] Folders() =>
    [
        .. (Environment.GetEnvironmentVariable("LD_LIBRARY_PATH") ?? "").Split(':').Where(Path.IsPathRooted),
        AppContext.BaseDirectory,
        "/usr/local/lib64", "/usr/local/lib", "/usr/lib64", "/usr/lib",
        "/usr/lib/x86_64-linux-gnu", "/usr/lib/aarch64-linux-gnu",
        "/opt/homebrew/lib", "/home/linuxbrew/.linuxbrew/lib",
    ];

    private static IEnumerable<string> NewestFirst(string folder) =>
        from file in Directory.EnumerateFiles(folder, "libz3.*", new EnumerationOptions { IgnoreInaccessible = true })
        let parts = Path.GetFileName(file).Split('.')
        where parts.Contains("so") || parts.Contains("dylib")
        let numbers = string.Join('.', parts.Where(part => part.All(char.IsAsciiDigit)))
        orderby System.Version.TryParse(numbers, out var version) ? version : null descending
        select file;
}
