using System.Diagnostics;
using System.Net.WebSockets;
using System.Text;
using System.Text.Json;

namespace SpannerVerify.Tests;

/// <summary>Headless Chromium with one page, driven through its DevTools protocol.</summary>
internal sealed class Browser : IDisposable
{
    private readonly Process process;
    private readonly ClientWebSocket socket = new();
    private readonly CancellationTokenSource patience = new(TimeSpan.FromMinutes(3));
    private readonly string session;
    private int lastId;

    public Browser(string profile)
    {
        string[] args = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
            "--remote-debugging-port=0", "--window-size=1100,1400", $"--user-data-dir={profile}"];
        string program = Tool.Need("chromium", "chromium-browser", "google-chrome");
        process = Process.Start(new ProcessStartInfo(program, args) { RedirectStandardError = true });
        string line;
        do
            line = process.StandardError.ReadLine() ?? throw new InvalidOperationException("Chromium did not start.");
        while (!line.Contains("ws://", StringComparison.Ordinal));
        _ = process.StandardError.ReadToEndAsync();
        socket.Options.Proxy = null;
        socket.ConnectAsync(new Uri(line[line.IndexOf("ws://", StringComparison.Ordinal)..]), patience.Token).Wait();
        string targetId = Call("Target.createTarget", new { url = "about:blank" }).GetProperty("targetId").GetString();
        session = Call("Target.attachToTarget", new { targetId, flatten = true }).GetProperty("sessionId").GetString();
        foreach (string domain in new[] { "Runtime", "Log", "Page", "Network" })
            Call($"{domain}.enable", new { });
    }

    /// <summary>Console output, exceptions, dialogs, and requests for anything but the page.</summary>
    public List<string> Complaints { get; } = [];

    public void Open(string file)
    {
        Evaluate("window.isLeft = true");
        Call("Page.navigate", new { url = new Uri(file).AbsoluteUri });
        while (Evaluate("window.isLeft ?? document.readyState") != "complete")
            Thread.Sleep(20);
    }

    public string Evaluate(string expression)
    {
        var result = Call("Runtime.evaluate", new { expression, returnByValue = true, awaitPromise = true });
        return result.TryGetProperty("exceptionDetails", out var details)
            ? throw new InvalidOperationException(details.ToString())
            : result.GetProperty("result").TryGetProperty("value", out var value) ? value.ToString()
            : null;
    }

    public string Screenshot(string selector)
    {
        var box = JsonElement.Parse(
            Evaluate($"JSON.stringify(document.querySelector('{selector}').getBoundingClientRect())"));
        var clip = new
        {
            x = box.GetProperty("x"),
            y = box.GetProperty("y"),
            width = box.GetProperty("width"),
            height = box.GetProperty("height"),
            scale = 1
        };
        return Call("Page.captureScreenshot", new { clip }).GetProperty("data").GetString();
    }

    /// <summary>A real mouse event, at a place in the window. A wheel turns one notch away from the user.</summary>
    public void Mouse(string type, double x, double y)
    {
        string button = type == "mouseWheel" ? "none" : "left";
        Call("Input.dispatchMouseEvent", new { type, x, y, button, clickCount = 1, deltaX = 0, deltaY = -240 });
        Evaluate("new Promise(requestAnimationFrame)");
    }

    public void Press(string key) => Call("Input.dispatchKeyEvent", new { type = "keyDown", key });

    public void Dispose()
    {
        socket.Dispose();
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
        patience.Dispose();
    }

    private JsonElement Call(string method, object parameters)
    {
        lastId++;
        var request = new Dictionary<string, object>
        {
            ["id"] = lastId,
            ["method"] = method,
            ["params"] = parameters,
            ["sessionId"] = session
        };
        socket.SendAsync(
            JsonSerializer.SerializeToUtf8Bytes(request.Where(field => field.Value is not null).ToDictionary()),
            WebSocketMessageType.Text, true, patience.Token).Wait();
        while (true)
        {
            var message = Receive();
            if (message.TryGetProperty("id", out _))
                return message.TryGetProperty("result", out var result)
                    ? result
                    : throw new InvalidOperationException(message.ToString());
            string name = message.GetProperty("method").GetString();
            bool isComplaint = name is "Runtime.consoleAPICalled" or "Runtime.exceptionThrown" or "Log.entryAdded"
                or "Page.javascriptDialogOpening";
            bool usesNetwork = name == "Network.requestWillBeSent"
                && message.GetProperty("params").GetProperty("request").GetProperty("url").GetString()
                    .StartsWith("http", StringComparison.Ordinal);
            if (isComplaint || usesNetwork)
            {
                Complaints.Add(message.ToString());
            }
        }
    }

    private JsonElement Receive()
    {
        using var bytes = new MemoryStream();
        byte[] block = new byte[1 << 16];
        WebSocketReceiveResult part;
        do
        {
            part = socket.ReceiveAsync(block, patience.Token).Result;
            bytes.Write(block, 0, part.Count);
        }
        while (!part.EndOfMessage);
        return JsonElement.Parse(Encoding.UTF8.GetString(bytes.ToArray()));
    }
}
