using System.Runtime.CompilerServices;
using Microsoft.Z3;

namespace SpannerVerify.Solving;

/// <summary>
/// A Z3 context. Microsoft.Z3 ships no Linux library, and Debian's 4.8.12 lacks a function that the ordinary
/// constructor calls. Without that function Z3 is not safe against finalizers, which take the context's monitor, so
/// every use holds it too.
/// </summary>
internal sealed class Z3Session : IDisposable
{
    private static readonly Lock FirstContext = new();

    private readonly Context context;

    // Set where we made the native context, and so must delete it.
    private readonly IntPtr native;

    public Z3Session()
    {
        Require();
        if (Z3Library.Has(nameof(Native.LIB.Z3_enable_concurrent_dec_ref)))
        {
            context = new Context();
            return;
        }

        // Z3's first context sets up tables that all share.
        lock (FirstContext)
            native = Native.Z3_mk_context_rc(IntPtr.Zero);
        context = Wrap(native);
    }

    public static bool IsAvailable => Z3Library.IsAvailable;

    public static void Require()
    {
        if (!IsAvailable)
            throw new InputException(Z3Library.Advice);
    }

    public T Use<T>(Func<Context, T> work)
    {
        lock (context)
            return work(context);
    }

    /// <summary>A solver that leaves Ctrl-C to us. Call within <see cref="Use"/>.</summary>
    public Solver NewSolver(string logic)
    {
        var solver = context.MkSolver(logic);
        solver.Set("ctrl_c", false);
        return solver;
    }

    /// <summary>Whether the assertions can hold. Call within <see cref="Use"/>.</summary>
    public bool IsSatisfiable(Solver solver, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();

        // Z3 forgets an interrupt that comes before it has started, so they keep coming. Disposing waits for the last.
        var interrupts = new Timer(_ => context.Interrupt());
        Status status;
        try
        {
            using (cancellation.Register(() => interrupts.Change(0, 20)))
                status = solver.Check();
        }
        finally
        {
            interrupts.DisposeAsync().AsTask().Wait(CancellationToken.None);
        }

        cancellation.ThrowIfCancellationRequested();
        if (status == Status.UNKNOWN)
            throw new OperationCanceledException($"Z3 gave up: {solver.ReasonUnknown}");
        return status == Status.SATISFIABLE;
    }

    public void Dispose()
    {
        context.Dispose();
        if (native != IntPtr.Zero)
            Native.Z3_del_context(native);
    }

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    private static extern Context Wrap(IntPtr native);
}
