using System.Net;
using System.Net.Sockets;
using System.Text;

namespace YcActors.Cluster.Tests.Harness;

/// <summary>Loopback proxies between the nodes. Like a broken cable, a cut holds the bytes back and closes nothing.</summary>
internal sealed class Network : IDisposable
{
    private readonly CancellationTokenSource _over = new();
    private readonly List<TcpListener> _listeners = [];
    private volatile Cut? _cut;

    /// <summary>The host that calls from a port, where the connection's bytes do not tell.</summary>
    public Func<int, string?> CallerAt { get; set; } = _ => null;

    public void Forward(string host, int port, string toHost, int toPort)
    {
        var listener = new TcpListener(IPAddress.Parse(host), port);
        listener.Start();
        _listeners.Add(listener);
        _ = Task.Run(async () =>
        {
            while (true)
                _ = Relay(await listener.AcceptTcpClientAsync(_over.Token), host, new IPEndPoint(IPAddress.Parse(toHost), toPort));
        });
    }

    /// <summary>Cuts every proxied connection to or from a host. Senders still reach it.</summary>
    public void Isolate(string host) => _cut = new Cut(host, new(TaskCreationOptions.RunContinuationsAsynchronously));

    public void Heal() => _cut?.Healed.SetResult();

    public void Dispose()
    {
        _over.Cancel();
        _listeners.ForEach(listener => listener.Dispose());
    }

    private async Task Relay(TcpClient caller, string host, IPEndPoint to)
    {
        using var callee = new TcpClient { NoDelay = caller.NoDelay = true };
        using (caller)
        {
            // Every connection comes from 127.0.0.1, but Akka's first frame names the caller's host.
            var first = new byte[4096];
            var length = await caller.GetStream().ReadAsync(first, _over.Token);
            var hidden = CallerAt(((IPEndPoint)caller.Client.RemoteEndPoint!).Port);
            var ends = $"{host} {hidden} {Encoding.Latin1.GetString(first, 0, length)}";

            // A connection that is tried during a cut never comes about.
            if (Passage(ends) is { IsCompleted: false } healed)
            {
                await healed;
                return;
            }

            await callee.ConnectAsync(to, _over.Token);
            await callee.GetStream().WriteAsync(first.AsMemory(0, length), _over.Token);
            await Task.WhenAny(Copy(caller.GetStream(), callee.GetStream(), ends), Copy(callee.GetStream(), caller.GetStream(), ends));
            await Passage(ends);
        }
    }

    private async Task Copy(Stream from, Stream to, string ends)
    {
        var buffer = new byte[1 << 16];
        while (await from.ReadAsync(buffer, _over.Token) is > 0 and var length)
        {
            await Passage(ends);
            await to.WriteAsync(buffer.AsMemory(0, length), _over.Token);
        }
    }

    private Task Passage(string ends) => _cut is { } cut && ends.Contains(cut.Host, StringComparison.Ordinal) ? cut.Healed.Task.WaitAsync(_over.Token) : Task.CompletedTask;

    private sealed record Cut(string Host, TaskCompletionSource Healed);
}
