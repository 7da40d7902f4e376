//! Turns SVG into pixels, on the browser's canvas.

use deltastar_diagram::Point;
use gloo::utils::document;
use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement, Url};

use super::dom::text_blob;

pub struct Raster {
    canvas: HtmlCanvasElement,
    context: CanvasRenderingContext2d,
}

impl Raster {
    /// Draws an SVG picture at `size`, which is in pixels.
    pub async fn of_svg(svg: &str, size: Point) -> Result<Self, JsValue> {
        let image = decode_svg(svg).await?;
        let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
        canvas.set_width(size.x as u32);
        canvas.set_height(size.y as u32);
        let context: CanvasRenderingContext2d =
            canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
        context
            .draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, size.x, size.y)?;
        Ok(Self { canvas, context })
    }

    /// Returns the pixels as RGBA, row by row.
    pub fn pixels(&self) -> Result<Vec<u8>, JsValue> {
        let width = self.canvas.width().into();
        let height = self.canvas.height().into();
        Ok(self.context.get_image_data(0.0, 0.0, width, height)?.data().0)
    }

    pub async fn png(&self) -> Result<Blob, JsValue> {
        let encoding = Promise::new(&mut |resolve, reject| {
            if let Err(error) = self.canvas.to_blob(&resolve) {
                _ = reject.call1(&JsValue::NULL, &error);
            }
        });
        JsFuture::from(encoding).await?.dyn_into()
    }
}

async fn decode_svg(svg: &str) -> Result<HtmlImageElement, JsValue> {
    let url = Url::create_object_url_with_blob(&text_blob(svg, "image/svg+xml")?)?;
    let image = HtmlImageElement::new()?;
    image.set_src(&url);
    let decoded = JsFuture::from(image.decode()).await;
    Url::revoke_object_url(&url)?;
    decoded?;
    Ok(image)
}
