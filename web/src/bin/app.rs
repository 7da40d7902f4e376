fn main() {
    deltastar_web::start_app();
}
