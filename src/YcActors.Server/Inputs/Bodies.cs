using YcActors.Actors.Boards;
using YcActors.Actors.Runtime;

namespace YcActors.Server.Inputs;

/// <summary>Reads requests' bodies, and bounds how much of them this process holds at once.</summary>
internal static class Bodies
{
    /// <summary>An ordinary event is smaller, and so is never refused for the sake of large bodies.</summary>
    private const int FreeBytes = 16 << 10;

    // A body takes several times its size once it is read.
    private static readonly long MostHeld = Math.Max(48 << 20, Capacity.HeapBytes / 16);

    private const int LargeBytes = 512 << 10;

    private static readonly SemaphoreSlim Turn = new(1);

    private static long _held;

    /// <summary>
    /// Large bodies are parsed in turn, each on a thread that ends with it. A parser borrows arrays of several times
    /// the body's size, and each of the pool's many threads would keep its own.
    /// </summary>
    public static async Task<T> ReadBody<T>(this HttpRequest request, Func<byte[], T> parse)
    {
        var body = await request.ReadBody();
        if (body.Length < LargeBytes)
            return parse(body);

        await Turn.WaitAsync(request.HttpContext.RequestAborted);
        try
        {
            return await Task.Factory.StartNew(
                () => parse(body), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            Turn.Release();
        }
    }

    public static async Task<byte[]> ReadBody(this HttpRequest request)
    {
        // One byte more shows where it ends. The server refuses a length beyond its limit at the first read.
        var (body, length) = (new byte[Math.Min(request.ContentLength + 1 ?? FreeBytes, FreeBytes)], 0);
        var aborted = request.HttpContext.RequestAborted;
        while (await request.Body.ReadAsync(body.AsMemory(length), aborted) is > 0 and var read)
        {
            if ((length += read) < body.Length)
                continue;
            var larger = (int?)request.ContentLength + 1 ?? length + Math.Min(length, 4 << 20);
            request.HttpContext.Response.RegisterForDispose(Hold(larger - length));
            Array.Resize(ref body, larger);
        }

        return body[..length];
    }

    private static Held Hold(int bytes)
    {
        var held = new Held(bytes);
        if (Interlocked.Add(ref _held, bytes) <= MostHeld)
            return held;
        held.Dispose();
        throw new OverloadedException($"this node is already working on {MostHeld >> 20} MiB of requests");
    }

    private sealed class Held(int bytes) : IDisposable
    {
        public void Dispose() => Interlocked.Add(ref _held, -bytes);
    }
}
