# From the repository's root: docker build --file deploy/Dockerfile --tag ycactors .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY global.json Directory.Build.props Directory.Packages.props .editorconfig ./
COPY config config
COPY src src
RUN dotnet publish src/YcActors.App --configuration Release --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app

# The terminal file's timeZone needs the zone data. This base image has it, and its slimmer variants do not.
RUN ["test", "-f", "/usr/share/zoneinfo/Asia/Singapore"]

# The base image's user "app", by number so that Kubernetes can see that it is not root.
USER 1654
WORKDIR /home/app
EXPOSE 5080 4053
ENTRYPOINT ["dotnet", "/app/yc.dll"]
CMD ["serve"]
