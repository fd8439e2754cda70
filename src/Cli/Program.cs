using System.Runtime.InteropServices;
using System.Text;
using SpannerVerify.Cli;

using var interrupt = new CancellationTokenSource();
using var ctrlC = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
Console.OutputEncoding = new UTF8Encoding(false);
return App.Run(args, Console.Out, Console.Error, errorIsTerminal: !Console.IsErrorRedirected, interrupt.Token);

// The first signal asks for what is known so far; a second ends the process.
void Stop(PosixSignalContext context)
{
    context.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
}
