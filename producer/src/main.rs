fn main() -> std::process::ExitCode {
    lincert::cli::main()
}
