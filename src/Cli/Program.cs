using System.Runtime.InteropServices;
using System.Text;
using SpannerVerify.Cli;
using SpannerVerify.Formats.Files;

const PosixSignal FileSizeExceeded = (PosixSignal)25;

WarmUp.Start(args);
using var interrupt = new CancellationTokenSource();
using var ctrlC = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

// A limit on the size of files then fails the write, as a full disk does, and does not end the process.
// The handler is never removed, because the signal of the last write may be handled after the run.
if (!OperatingSystem.IsWindows())
    GCHandle.Alloc(PosixSignalRegistration.Create(FileSizeExceeded, context => context.Cancel = true));
Console.OutputEncoding = new UTF8Encoding(false);
var output = Posix.IsInheritedForWriting(Posix.StandardOutput) ? Console.Out : null;
var error = Posix.IsInheritedForWriting(Posix.StandardError) ? Console.Error : null;
return App.Run(args, output, error, errorIsTerminal: !Console.IsErrorRedirected, interrupt.Token);

// The first signal asks for what is known so far; a second ends the process.
void Stop(PosixSignalContext context)
{
    context.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
}
