using YcActors.Actors.Runtime;

namespace YcActors.Connectors.Ingest;

/// <summary>Holds requests back for the moment that a reload takes, so that none sees two terminals.</summary>
internal sealed class Pause
{
    private volatile TaskCompletionSource? _pause;
    private int _underWay;

    /// <summary>Waits out a pause. The request counts as under way until the result is disposed.</summary>
    public async ValueTask<Pass> Enter()
    {
        while (true)
        {
            // Counting first means that a pause which begins now either sees this request or is seen by it.
            Interlocked.Increment(ref _underWay);
            if (_pause is not { } pause)
                return new Pass(this);
            Interlocked.Decrement(ref _underWay);
            await pause.Task.WaitAsync(Asking.Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!pause.Task.IsCompleted)
                throw new UnavailableException("the terminal file is being reloaded");
        }
    }

    /// <summary>False if the requests under way have not ended in that time. The pause has begun either way.</summary>
    public async Task<bool> Begin(TimeSpan patience)
    {
        Interlocked.Exchange(ref _pause, new(TaskCreationOptions.RunContinuationsAsynchronously))?.SetResult();
        var deadline = Task.Delay(patience);
        while (Volatile.Read(ref _underWay) > 0 && !deadline.IsCompleted)
            await Task.Delay(1);
        return !deadline.IsCompleted;
    }

    public void End() => Interlocked.Exchange(ref _pause, null)?.SetResult();

    internal readonly struct Pass(Pause pause) : IDisposable
    {
        public void Dispose() => Interlocked.Decrement(ref pause._underWay);
    }
}
